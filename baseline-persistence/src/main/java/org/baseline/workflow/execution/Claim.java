package org.baseline.workflow.execution;

import java.time.Instant;
import java.util.List;
import org.baseline.zk.field.Fr;

/**
 * What a proposer claims about a step, and the proof of it. Every party to the instance may see
 * this, since it tells nothing of the record.
 *
 * @param attempt rises each time a withdrawn execution is tried again on a newer state
 * @param position how many executions the instance has once this one is agreed
 * @param proposedAt the proposer's time, by which every party dates the record
 * @param holdsFinality whether the record breaks a rule that anchoring waits for
 */
public record Claim(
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
}
