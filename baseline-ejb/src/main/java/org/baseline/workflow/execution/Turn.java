package org.baseline.workflow.execution;

import java.time.Instant;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;

/** All that proving a step needs, taken under the instance's lock for use outside of it. */
record Turn(
    LiveWorkflow workflow,
    int step,
    InstanceState before,
    Opening opening,
    RecordChecker.Findings findings) {

  Witness witness() {
    return workflow.blueprint().circuits().witness(step, before, opening, findings.earlier());
  }

  Claim claim(int attempt, Instant proposedAt, Proof proof) {
    Fr commitment = workflow.blueprint().circuits().commit(step, opening);
    InstanceState after = before.after(step, commitment);
    return new Claim(
        attempt,
        after.position(),
        proposedAt,
        commitment,
        before.hash(),
        after.hash(),
        before.signersDigest(),
        proof.toHex(),
        !findings.finalityHolds().isEmpty());
  }
}
