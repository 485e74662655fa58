package org.baseline.zk.record;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.field.Fr;

/**
 * The fields of a record, or of one slot of a list, as range-checked wires. Where the record is not
 * {@link #present()}, every field is constrained to be zero: padding can hide nothing.
 */
public final class RecordWires {
  private final Signal present;
  private final NavigableMap<String, Signal> signals = new TreeMap<>();
  private final Map<String, SignedBits> numbers = new HashMap<>();
  private final Map<String, List<RecordWires>> lists = new HashMap<>();

  public RecordWires(Circuit circuit, Model model, Row row, Signal present) {
    this(circuit, model, row, present, Layout.FIRST);
  }

  public RecordWires(Circuit circuit, Model model, Row row, Signal present, Layout layout) {
    this(circuit, model, row, present, layout, _ -> false);
  }

  /**
   * The model has a field's presence, if at all, before the field.
   *
   * @param unread the lists that need a size and no slots
   */
  RecordWires(
      Circuit circuit,
      Model model,
      Row row,
      Signal present,
      Layout layout,
      Predicate<Field> unread) {
    this.present = present;
    for (Field field : model.fields()) {
      Signal given = presenceOf(field).orElse(present);
      if (field.required()) {
        presenceOf(field).ifPresent(bit -> circuit.requireEqual(bit, present));
      }
      Signal signal =
          switch (row.get(field)) {
            case Value.Amount amount -> number(circuit, field, amount, given);
            case Value.Text text -> text(circuit, text, given);
            case Value.Flag flag -> circuit.secretBit(flag.flag(), given);
            case Value.Items items when unread.test(field) -> size(circuit, field, items, given);
            case Value.Items items -> list(circuit, field, items.rows(), given, layout);
          };
      signals.put(field.name(), signal);
    }
  }

  /** Signals that are proved elsewhere, and have no bits or slots here. */
  RecordWires(Signal present, Map<String, Signal> proved) {
    this.present = present;
    signals.putAll(proved);
  }

  /** A record of which a circuit knows only whether it is there. */
  public static RecordWires unopened(Signal present) {
    return new RecordWires(present, Map.of());
  }

  /** Empty unless the record may leave the field out. */
  public Optional<Signal> presenceOf(Field field) {
    return Optional.ofNullable(signals.get(ImpliedFields.presenceOf(field).name()));
  }

  /** By the fields' names. */
  NavigableMap<String, Signal> signals() {
    return signals;
  }

  public Signal present() {
    return present;
  }

  /** A number's count of units, a string's digest, a boolean's bit or a list's size. */
  public Signal signal(Field field) {
    return Objects.requireNonNull(signals.get(field.name()), field.name());
  }

  public SignedBits bits(Field number) {
    return Objects.requireNonNull(numbers.get(number.name()), number.name());
  }

  /** All the slots of a list, used or not. */
  public List<RecordWires> slots(Field list) {
    return Objects.requireNonNull(lists.get(list.name()), list.name());
  }

  private Signal number(Circuit circuit, Field field, Value.Amount value, Signal given) {
    FixedPoint format = FixedPoint.of(field);
    Signal count =
        circuit.secret(Fr.reduce(format.count(value.amount(), RoundingMode.UNNECESSARY)));
    SignedBits bits = SignedBits.of(circuit, count, format.width(), given);
    if (field.min() != null) {
      Signal tooLow = bits.isBelow(circuit, format.count(field.min(), RoundingMode.UNNECESSARY));
      circuit.requireZeroUnless(tooLow, given.not());
    }
    if (field.max() != null) {
      BigInteger limit = format.count(field.max(), RoundingMode.UNNECESSARY).add(BigInteger.ONE);
      circuit.requireZeroUnless(bits.isBelow(circuit, limit).not(), given.not());
    }
    numbers.put(field.name(), bits);
    return count;
  }

  private static Signal text(Circuit circuit, Value.Text value, Signal given) {
    Signal digest = circuit.secret(value.element());
    circuit.requireZeroUnless(digest, given);
    return digest;
  }

  private static Signal size(Circuit circuit, Field list, Value.Items items, Signal given) {
    Signal size = circuit.secret(Fr.of(items.rows().size()));
    int width = 1 + BigInteger.valueOf(list.capacity()).bitLength();
    circuit.requireEqual(SignedBits.of(circuit, size, width, given).isNegative(), Signal.ZERO);
    return size;
  }

  /** A slot may be used only if the one before it is, so the size alone says which are. */
  private Signal list(Circuit circuit, Field field, List<Row> rows, Signal given, Layout layout) {
    List<RecordWires> slots = new ArrayList<>();
    Model items = field.items();
    Signal used = given;
    for (int i = 0; i < layout.slotsOf(field); i++) {
      used = circuit.secretBit(i < rows.size(), used);
      slots.add(
          new RecordWires(circuit, items, i < rows.size() ? rows.get(i) : Row.ZEROS, used, layout));
    }

    lists.put(field.name(), slots);
    return circuit.onOneWire(Signal.sum(slots.stream().map(RecordWires::present).toList()));
  }
}
