package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;

/**
 * A record's wires, tied to its commitment. With "fields" for the packed fields and list sizes and
 * then a hash of each list, that is:
 *
 * <pre>
 * format 1: Poseidon(salt, digest of the record, fields)
 * format 2: Poseidon(salted digest of the record, Poseidon(salt, fields))
 * </pre>
 *
 * <p>Each list has a hash of its own so that a later step which does not read its items need not
 * pay for them. Whatever a step does open is range-checked again: packing is injective only for
 * values in range, so without that a prover could unpack an honest word into other values.
 */
public record CommittedRecord(RecordWires fields, Signal commitment) {
  /**
   * Opens a record in a circuit.
   *
   * @param committed the fields in the commitment: those that the rules of any step read
   * @param needed the part of them that this circuit needs
   * @param present a bit; where it is 0, the fields are all zero
   */
  public static CommittedRecord open(
      Circuit circuit, Model committed, Model needed, RecordSecrets secrets, Signal present) {
    return open(circuit, committed, needed, secrets, present, Layout.FIRST);
  }

  public static CommittedRecord open(
      Circuit circuit,
      Model committed,
      Model needed,
      RecordSecrets secrets,
      Signal present,
      Layout layout) {
    CommittedRecord values = openValues(circuit, committed, needed, secrets, present, layout);
    if (layout.format() == 1) {
      return values;
    }
    return new CommittedRecord(
        values.fields(), join(circuit, circuit.secret(secrets.digest()), values.commitment()));
  }

  /** The commitment of format 2 from its two halves, outside any circuit. */
  public static Fr commitmentOf(Fr digest, Fr hashOfValues) {
    return Circuit.valueOf(
        circuit -> join(circuit, Signal.constant(digest), Signal.constant(hashOfValues)));
  }

  private static Signal join(Circuit circuit, Signal digest, Signal values) {
    return Sponge.hash(
        circuit, "baseline/record/2", Stream.of(digest, values).map(Sponge.Input::of).toList());
  }

  /** In format 2, the inner hash alone: for values that come from no document. */
  public static CommittedRecord openValues(
      Circuit circuit,
      Model committed,
      Model needed,
      RecordSecrets secrets,
      Signal present,
      Layout layout) {
    boolean first = layout.format() == 1;
    if (!first && committed.fields().isEmpty()) {
      return new CommittedRecord(RecordWires.unopened(present), Signal.ZERO);
    }
    Model opened =
        new Model(
            committed.fields().stream()
                .map(field -> needsItems(needed, field) ? field : field.withItems(List.of()))
                .toList());
    RecordWires wires =
        new RecordWires(
            circuit,
            opened,
            secrets.values(),
            present,
            layout,
            list -> !first && needed.field(list.name()).isEmpty());
    List<Sponge.Input> inputs = new ArrayList<>();
    inputs.add(Sponge.Input.of(circuit.secret(secrets.salt())));
    if (first) {
      inputs.add(Sponge.Input.of(circuit.secret(secrets.digest())));
    }
    inputs.addAll(Packer.fields(wires, committed));
    for (Field field : committed.fields()) {
      if (needsItems(needed, field)) {
        inputs.add(Sponge.Input.of(listHash(circuit, wires, field, layout)));
      } else if (!field.fields().isEmpty()) {
        inputs.add(Sponge.Input.of(circuit.secret(listHash(field, secrets.values(), layout))));
      }
    }
    String domain = first ? "baseline/record/1" : "baseline/values/2";
    return new CommittedRecord(wires, Sponge.hash(circuit, domain, inputs));
  }

  /** The commitment of format 1, outside any circuit. */
  public static Fr commitmentOf(Model committed, RecordSecrets secrets) {
    return Circuit.valueOf(
        circuit -> open(circuit, committed, committed, secrets, Signal.ONE).commitment());
  }

  /** The number of blocks follows from the list's size, which the record's own hash binds. */
  private static Signal listHash(Circuit circuit, RecordWires record, Field list, Layout layout) {
    if (layout.format() == 1) {
      return Sponge.hash(circuit, "baseline/list/1", Packer.items(record, list));
    }
    return Sponge.hash(
        circuit,
        "baseline/list/2",
        Packer.items(
            record,
            list,
            (item, inner) ->
                circuit.multiply(listHash(circuit, item, inner, layout), item.present())));
  }

  private static Fr listHash(Field list, Row record, Layout layout) {
    Model model = new Model(List.of(list));
    Layout enough = layout.format() == 1 ? layout : Layout.ofSize(record.longestList(model));
    return Circuit.valueOf(
        circuit ->
            listHash(
                circuit,
                new RecordWires(circuit, model, record, Signal.ONE, enough),
                list,
                enough));
  }

  private static boolean needsItems(Model needed, Field field) {
    return needed.field(field.name()).filter(list -> !list.fields().isEmpty()).isPresent();
  }
}
