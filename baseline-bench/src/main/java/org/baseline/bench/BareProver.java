package org.baseline.bench;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import tools.jackson.databind.JsonNode;

/** A one-step workflow's circuit and key, with no node around them. */
final class BareProver {
  private static final int WARM_UP = 40;

  private final SecureRandom random = new SecureRandom();
  private final WorkflowCircuits circuits;
  private final ProvingKey key;

  BareProver(StepSpec step) {
    this(WorkflowCircuits.compile(List.of(step)));
  }

  BareProver(WorkflowCircuits circuits) {
    this.circuits = circuits;
    key = SingleSetup.run(List.of(circuits.system(0)), random).keys().getFirst().tabulated();
  }

  int constraints() {
    return circuits.constraintCount(0);
  }

  /** Proofs a second, warm, with enough under way to keep every core busy. */
  double rate(List<JsonNode> records) {
    records.stream().limit(WARM_UP).forEach(this::prove);
    long began = System.nanoTime();
    records.parallelStream().forEach(this::prove);
    return records.size() * 1e9 / (System.nanoTime() - began);
  }

  /** Makes the witness and the proof. */
  void prove(JsonNode record) {
    InstanceState before = InstanceState.initial(Fr.random(random), Fr.random(random), 1);
    Witness witness = circuits.witness(0, before, new Opening(record, Fr.random(random)), Map.of());
    var _ = key.prove(circuits.system(0), witness, random);
  }
}
