package org.baseline.zk.record;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Map<String, Signal> signals = new HashMap<>();
  private final Map<String, SignedBits> numbers = new HashMap<>();
  private final Map<String, List<RecordWires>> lists = new HashMap<>();

  public RecordWires(Circuit circuit, Model model, Row row, Signal present) {
    this.present = present;
    for (Field field : model.fields()) {
      Signal signal =
          switch (row.get(field)) {
            case Value.Amount amount -> number(circuit, field, amount);
            case Value.Text text -> text(circuit, text);
            case Value.Flag flag -> circuit.secretBit(flag.flag(), present);
            case Value.Items items -> list(circuit, field, items.rows());
          };
      signals.put(field.name(), signal);
    }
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

  private Signal number(Circuit circuit, Field field, Value.Amount value) {
    FixedPoint format = FixedPoint.of(field);
    Signal count =
        circuit.secret(Fr.reduce(format.count(value.amount(), RoundingMode.UNNECESSARY)));
    numbers.put(field.name(), SignedBits.of(circuit, count, format.width(), present));
    return count;
  }

  private Signal text(Circuit circuit, Value.Text value) {
    Signal digest = circuit.secret(value.element());
    circuit.requireZeroUnless(digest, present);
    return digest;
  }

  /** A slot may be used only if the one before it is, so the size alone says which are. */
  private Signal list(Circuit circuit, Field field, List<Row> rows) {
    List<RecordWires> slots = new ArrayList<>();
    Model items = field.items();
    Signal used = present;
    for (int i = 0; i < field.capacity(); i++) {
      used = circuit.secretBit(i < rows.size(), used);
      slots.add(new RecordWires(circuit, items, i < rows.size() ? rows.get(i) : Row.ZEROS, used));
    }
    lists.put(field.name(), slots);
    return circuit.onOneWire(Signal.sum(slots.stream().map(RecordWires::present).toList()));
  }
}
