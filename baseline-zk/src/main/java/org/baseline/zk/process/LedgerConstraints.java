package org.baseline.zk.process;

import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Table;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.KeyedLists;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.rules.Posting;

/**
 * Proves that an entry has changed by a step's lines, and in no other way. Both states of the entry
 * are range-checked, and the one before has no key twice, since this was proved when it was made.
 */
record LedgerConstraints(
    Circuit circuit, LedgerWrite write, RecordWires before, RecordWires after) {
  /** What the lines do to one slot: whether any is for it, and the value that it must then have. */
  private record Outcome(Signal hit, Signal value) {}

  void require(List<Posting.Wires> lines) {
    LedgerEntry entry = write.entry();
    if (!entry.isByKey()) {
      circuit.requireEqual(
          valueOf(after), changed(valueOf(before), Signal.ONE, lines.getFirst().value()));
      return;
    }
    List<RecordWires> old = before.slots(entry.field());
    List<RecordWires> now = after.slots(entry.field());
    List<Outcome> outcomes =
        write.posting().isOverAList() ? byLookup(old, now, lines) : byScanning(old, now, lines);
    for (int i = 0; i < now.size(); i++) {
      Signal was = old.get(i).present();
      Signal is = now.get(i).present();
      circuit.requireZeroUnless(was, is);
      circuit.requireZeroUnless(keyOf(now.get(i)).minus(keyOf(old.get(i))), was.not());
      circuit.requireZeroUnless(is.minus(was), outcomes.get(i).hit());
      circuit.requireEqual(valueOf(now.get(i)), outcomes.get(i).value());
    }
  }

  /**
   * For a few lines, which may repeat a key. Each is for exactly one slot, and each new slot has a
   * line, so the new keys differ from all others.
   */
  private List<Outcome> byScanning(
      List<RecordWires> old, List<RecordWires> now, List<Posting.Wires> lines) {
    List<List<Signal>> matches = new ArrayList<>();
    for (Posting.Wires line : lines) {
      matches.add(
          now.stream()
              .map(
                  slot ->
                      circuit.multiply(
                          circuit.isNonZero(keyOf(slot).minus(line.key())).not(), slot.present()))
              .toList());
      circuit.requireEqual(Signal.sum(matches.getLast()), Signal.ONE);
    }
    var outcomes = new ArrayList<Outcome>();
    for (int i = 0; i < now.size(); i++) {
      Signal value = valueOf(old.get(i));
      var hits = new ArrayList<Signal>();
      for (int line = 0; line < lines.size(); line++) {
        hits.add(matches.get(line).get(i));
        value = changed(value, hits.getLast(), lines.get(line).value());
      }
      outcomes.add(new Outcome(circuit.any(hits), value));
    }
    return outcomes;
  }

  /**
   * For the items of a keyed list. No key is there twice on either side, so if as many slots find a
   * line as there are lines, none was passed over.
   */
  private List<Outcome> byLookup(
      List<RecordWires> old, List<RecordWires> now, List<Posting.Wires> lines) {
    KeyedLists.requireUniqueKeys(circuit, write.entry().model(), after);
    var table =
        new Table(
            circuit,
            lines.stream()
                .map(
                    line ->
                        new Table.Row(
                            line.used(),
                            circuit.multiply(line.key(), line.used()),
                            List.of(circuit.multiply(line.value(), line.used()))))
                .toList());
    var outcomes = new ArrayList<Outcome>();
    for (int i = 0; i < now.size(); i++) {
      Table.Row line = table.find(keyOf(now.get(i)));
      Signal hit = circuit.multiply(line.present(), now.get(i).present());
      outcomes.add(new Outcome(hit, changed(valueOf(old.get(i)), hit, line.values().getFirst())));
    }
    table.close();
    circuit.requireEqual(
        Signal.sum(outcomes.stream().map(Outcome::hit).toList()),
        Signal.sum(lines.stream().map(Posting.Wires::used).toList()));
    return outcomes;
  }

  private Signal changed(Signal value, Signal hit, Signal posted) {
    return write.adds()
        ? value.plus(circuit.multiply(posted, hit))
        : circuit.select(hit, posted, value);
  }

  private static Signal keyOf(RecordWires slot) {
    return slot.signal(LedgerEntry.keyField());
  }

  /** A date's wire counts days, and a line gives seconds. */
  private Signal valueOf(RecordWires holder) {
    Field field = write.entry().valueField();
    Signal value = holder.signal(field);
    return field.kind() == FieldType.DATE
        ? value.times(FixedPoint.of(field).unit().toBigIntegerExact())
        : value;
  }
}
