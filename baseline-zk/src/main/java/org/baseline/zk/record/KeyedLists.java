package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Distinct;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Table;

/**
 * Finds items by their keys, in the lists of one circuit. Nothing is proved until {@link #close}.
 */
public final class KeyedLists {
  /** The columns are all the signals of an item. A key that is asked for again costs nothing. */
  private record Index(
      Table table,
      List<String> columns,
      IdentityHashMap<Signal, RecordWires> found,
      IdentityHashMap<Signal, Signal> known) {}

  private final Circuit circuit;
  private final IdentityHashMap<List<RecordWires>, Index> indexOfSlots = new IdentityHashMap<>();
  private final List<Index> inOrder = new ArrayList<>();

  public KeyedLists(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Requires that no two items have one key, in each list of the record whose key is committed. */
  public static void requireUniqueKeys(Circuit circuit, Model model, RecordWires record) {
    for (Field list : model.fields()) {
      if (!list.fields().isEmpty()) {
        List<RecordWires> slots = record.slots(list);
        list.keyField().ifPresent(key -> Distinct.require(circuit, keysOf(slots, key)));
        slots.forEach(slot -> requireUniqueKeys(circuit, list.items(), slot));
      }
    }
  }

  /** The item, for a caller to whom its absence is a failure: a prover may claim that falsely. */
  public RecordWires find(RecordWires record, Field list, Signal key) {
    Index index = indexOf(record, list);
    return index
        .found()
        .computeIfAbsent(
            key,
            _ -> {
              Table.Row answer = index.table().find(key);
              circuit.requireZeroUnless(
                  answer.present().not(), index.known().getOrDefault(key, Signal.ZERO).not());
              return itemOf(index, answer);
            });
  }

  /** The item, which is absent and all zero exactly if the list has no such key. */
  public RecordWires findOrProveAbsent(RecordWires record, Field list, Signal key) {
    Index index = indexOf(record, list);
    if (!index.known().containsKey(key)) {
      index.table().proveAbsence();
    }
    return find(record, list, key);
  }

  /**
   * Tells, before any lookup, that the key is in the list where the bit {@code used} is 1, which
   * spares a proof of absence. Where it is 0, no rule may depend on what this very signal finds.
   */
  public void expect(RecordWires record, Field list, Signal key, Signal used) {
    indexOf(record, list).known().put(key, used);
  }

  public void close() {
    inOrder.forEach(index -> index.table().close());
  }

  private Index indexOf(RecordWires record, Field list) {
    return indexOfSlots.computeIfAbsent(
        record.slots(list),
        slots -> {
          Field key = list.keyField().orElseThrow();
          List<String> columns =
              slots.getFirst().signals().keySet().stream()
                  .filter(name -> !name.equals(key.name()))
                  .toList();
          List<Table.Row> rows =
              slots.stream()
                  .map(
                      slot ->
                          new Table.Row(
                              slot.present(),
                              slot.signal(key),
                              columns.stream().map(slot.signals()::get).toList()))
                  .toList();
          List<String> keyLast = Stream.concat(columns.stream(), Stream.of(key.name())).toList();
          inOrder.add(
              new Index(
                  new Table(circuit, rows),
                  keyLast,
                  new IdentityHashMap<>(),
                  new IdentityHashMap<>()));
          return inOrder.getLast();
        });
  }

  private RecordWires itemOf(Index index, Table.Row answer) {
    var signals = new HashMap<String, Signal>();
    for (int i = 0; i < answer.values().size(); i++) {
      signals.put(index.columns().get(i), answer.values().get(i));
    }
    signals.put(index.columns().getLast(), circuit.multiply(answer.key(), answer.present()));
    return new RecordWires(answer.present(), signals);
  }

  private static List<Distinct.Key> keysOf(List<RecordWires> slots, Field key) {
    return slots.stream().map(slot -> new Distinct.Key(slot.present(), slot.signal(key))).toList();
  }
}
