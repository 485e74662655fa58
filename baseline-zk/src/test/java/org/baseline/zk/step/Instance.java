package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.rules.BrokenRule;
import tools.jackson.databind.JsonNode;

/** An instance of a workflow, played as a node would play it. */
final class Instance {
  final Map<Integer, Opening> latest = new HashMap<>();
  InstanceState state;

  private final WorkflowCircuits circuits;

  Instance(WorkflowCircuits circuits, int stepCount) {
    this.circuits = circuits;
    state = InstanceState.initial(Fr.of(7_001), Fr.of(7_002), stepCount);
  }

  /** Runs a step that must pass every check. */
  Instance execute(int step, String record) {
    Opening opening = opening(record);
    InstanceState after = state.after(step, circuits.commit(step, opening));
    Witness witness = witness(step, record);
    assertThat(circuits.mayFollow(state, step)).isTrue();
    assertThat(broken(step, record)).isEmpty();
    assertThat(circuits.system(step).firstBrokenBy(witness)).isEmpty();
    assertThat(witness.publicInputs()).isEqualTo(inputsFor(step, record));
    state = after;
    latest.put(step, opening);
    return this;
  }

  /** Whether the circuit lets this record take the instance on, with no check in the clear. */
  boolean canProve(int step, String record) {
    Witness witness = witness(step, record);
    List<Fr> inputs = inputsFor(step, record);
    for (int i = 0; i < inputs.size(); i++) {
      witness = witness.with(1 + i, inputs.get(i));
    }
    return circuits.system(step).isSatisfiedBy(witness);
  }

  List<String> broken(int step, String record) {
    return circuits.brokenRules(step, json(record), records()).stream()
        .map(BrokenRule::message)
        .toList();
  }

  Map<Integer, JsonNode> records() {
    Map<Integer, JsonNode> records = new HashMap<>();
    latest.forEach((step, opening) -> records.put(step, opening.record()));
    return records;
  }

  Witness witness(int step, String record) {
    return circuits.witness(step, state, opening(record), latest);
  }

  /** The public inputs as a verifier works them out. */
  List<Fr> inputsFor(int step, String record) {
    InstanceState after = state.after(step, circuits.commit(step, opening(record)));
    return List.of(state.hash(), after.hash(), state.signersDigest());
  }

  private Opening opening(String record) {
    return new Opening(json(record), Fr.of(9_000 + state.position()));
  }
}
