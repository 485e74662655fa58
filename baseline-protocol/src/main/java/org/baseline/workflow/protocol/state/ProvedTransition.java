package org.baseline.workflow.protocol.state;

import java.time.Instant;
import java.util.List;
import org.baseline.zk.field.Fr;

/**
 * A change of state, and the proof that it obeys its step's rules. Every party to the instance may
 * see this, since it tells nothing of the record.
 *
 * @param attempt rises each time an execution is proved again
 * @param position how many executions the instance has once this one is agreed
 * @param proposedAt the proposer's time, by which every party dates the record
 * @param holdsFinality whether the record breaks a rule that anchoring waits for
 */
public record ProvedTransition(
    int attempt,
    int position,
    Instant proposedAt,
    Fr recordCommitment,
    Fr previous,
    Fr next,
    Fr signersDigest,
    String proof,
    boolean holdsFinality) {

  public List<Fr> publicInputs() {
    return List.of(previous, next, signersDigest);
  }

  public boolean isSameChangeAs(ProvedTransition other) {
    return previous.equals(other.previous) && next.equals(other.next);
  }

  /** The same change of state, with another value for what no signature covers. */
  public ProvedTransition with(Instant date, boolean holds) {
    return new ProvedTransition(
        attempt, position, date, recordCommitment, previous, next, signersDigest, proof, holds);
  }
}
