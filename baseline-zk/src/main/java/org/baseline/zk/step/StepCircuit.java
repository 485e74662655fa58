package org.baseline.zk.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CommittedRecord;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;

/**
 * The statement that one step proves about its public inputs: the state before, the state after and
 * the signers' digest. The step may come next, the records that its rules read open their
 * commitments, the rules hold, and only this step's commitment and the position have changed.
 *
 * @param committed for each step, the fields in its commitments
 * @param opened for each step whose latest record the rules read, the fields that they read
 */
record StepCircuit(
    int step,
    boolean repeatable,
    List<Rule> rules,
    List<Model> committed,
    SortedMap<Integer, Model> opened) {

  /** The circuit with values that do not matter, for counting and compiling. */
  Blueprint blank() {
    InstanceState initial = InstanceState.initial(Fr.ZERO, Fr.ZERO, committed.size());
    return with(initial, RecordSecrets.ZEROS, _ -> RecordSecrets.ZEROS);
  }

  Blueprint with(InstanceState before, RecordSecrets record, IntFunction<RecordSecrets> latest) {
    return circuit -> build(circuit, before, record, latest);
  }

  private List<Signal> build(
      Circuit circuit,
      InstanceState state,
      RecordSecrets record,
      IntFunction<RecordSecrets> latest) {
    // Both hashes take the same wires, which is how nothing else changes.
    Signal secret = circuit.secret(state.secret());
    Signal signers = circuit.secret(state.signersDigest());
    List<Sponge.Input> commitments = commitmentsBefore(circuit, state);
    Signal position = Signal.ZERO;
    Signal before = Signal.ZERO;
    if (!commitments.isEmpty()) {
      Signal started = commitments.getFirst().present();
      position = circuit.secret(Fr.of(state.position()));
      circuit.requireZeroUnless(position, started);
      Signal hash = InstanceState.hash(circuit, secret, signers, position, commitments);
      before = circuit.multiply(hash, started);
    }

    // All that any step reads is range-checked here, so that no record can be agreed and then
    // turn out impossible to open.
    Model model = committed.get(step);
    CommittedRecord own = CommittedRecord.open(circuit, model, model, record, Signal.ONE);
    Map<Integer, RecordWires> earlier = openLatest(circuit, commitments, latest);
    Records<RecordWires> records =
        new Records<>(own.fields(), index -> Objects.requireNonNull(earlier.get(index)));
    for (Rule rule : rules) {
      circuit.requireEqual(rule.holds(circuit, records), Signal.ONE);
    }

    List<Sponge.Input> next = new ArrayList<>(commitments.subList(0, step));
    next.add(Sponge.Input.of(own.commitment()));
    Signal after = InstanceState.hash(circuit, secret, signers, position.plus(Signal.ONE), next);
    return List.of(before, after, signers);
  }

  /** Those of the earlier steps and, if this one repeats, its own, which may be absent. */
  private List<Sponge.Input> commitmentsBefore(Circuit circuit, InstanceState state) {
    List<Sponge.Input> commitments = new ArrayList<>();
    for (int earlier = 0; earlier < step; earlier++) {
      commitments.add(Sponge.Input.of(circuit.secret(state.commitments().get(earlier))));
    }
    if (step > 0) {
      // A zero would pass for the sponge's filling, and let this step skip the one before.
      circuit.requireNonZero(commitments.getLast().element());
    }
    if (repeatable) {
      Signal previous = circuit.secret(state.commitments().get(step));
      commitments.add(new Sponge.Input(previous, circuit.isNonZero(previous)));
    }
    return commitments;
  }

  private Map<Integer, RecordWires> openLatest(
      Circuit circuit, List<Sponge.Input> commitments, IntFunction<RecordSecrets> latest) {
    Map<Integer, RecordWires> records = new HashMap<>();
    opened.forEach(
        (index, needed) -> {
          Sponge.Input stored = commitments.get(index);
          CommittedRecord record =
              CommittedRecord.open(
                  circuit, committed.get(index), needed, latest.apply(index), stored.present());
          circuit.requireProduct(record.commitment(), stored.present(), stored.element());
          records.put(index, record.fields());
        });
    return records;
  }
}
