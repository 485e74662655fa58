package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;

/**
 * A record's wires, tied to its commitment:
 *
 * <pre>Poseidon(salt, digest of the record, packed fields and list sizes, a hash of each list)
 * </pre>
 *
 * <p>Each list has a hash of its own so that a later step which does not read its items need not
 * pay for them. Whatever a step does open is range-checked again: packing is injective only for
 * values in range, so without that a prover could unpack an honest word into other values.
 */
public record CommittedRecord(RecordWires fields, Signal commitment) {
  private static final String RECORD_DOMAIN = "baseline/record/1";
  private static final String LIST_DOMAIN = "baseline/list/1";

  /**
   * Opens a record in a circuit.
   *
   * @param committed the fields in the commitment: those that the rules of any step read
   * @param needed the part of them that this circuit needs
   * @param present a bit; where it is 0, the fields are all zero
   */
  public static CommittedRecord open(
      Circuit circuit, Model committed, Model needed, RecordSecrets secrets, Signal present) {
    Model opened =
        new Model(
            committed.fields().stream()
                .map(field -> needsItems(needed, field) ? field : withoutItems(field))
                .toList());
    RecordWires wires = new RecordWires(circuit, opened, secrets.values(), present);
    List<Sponge.Input> inputs = new ArrayList<>();
    inputs.add(Sponge.Input.of(circuit.secret(secrets.salt())));
    inputs.add(Sponge.Input.of(circuit.secret(secrets.digest())));
    inputs.addAll(Packer.fields(wires, committed));
    for (Field field : committed.fields()) {
      if (needsItems(needed, field)) {
        inputs.add(Sponge.Input.of(listHash(circuit, wires, field)));
      } else if (!field.fields().isEmpty()) {
        inputs.add(Sponge.Input.of(circuit.secret(listHash(field, secrets.values()))));
      }
    }
    return new CommittedRecord(wires, Sponge.hash(circuit, RECORD_DOMAIN, inputs));
  }

  /** The commitment, outside any circuit. */
  public static Fr commitmentOf(Model committed, RecordSecrets secrets) {
    return Circuit.valueOf(
        circuit -> open(circuit, committed, committed, secrets, Signal.ONE).commitment());
  }

  /** The number of blocks follows from the list's size, which the record's own hash binds. */
  private static Signal listHash(Circuit circuit, RecordWires record, Field list) {
    return Sponge.hash(circuit, LIST_DOMAIN, Packer.items(record, list));
  }

  private static Fr listHash(Field list, Row record) {
    Model model = new Model(List.of(list));
    return Circuit.valueOf(
        circuit -> listHash(circuit, new RecordWires(circuit, model, record, Signal.ONE), list));
  }

  private static boolean needsItems(Model needed, Field field) {
    return needed.field(field.name()).filter(list -> !list.fields().isEmpty()).isPresent();
  }

  private static Field withoutItems(Field field) {
    return new Field(
        field.name(), field.type(), field.required(), field.scale(), field.maxItems(), List.of());
  }
}
