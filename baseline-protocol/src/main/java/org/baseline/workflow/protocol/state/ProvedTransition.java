package org.baseline.workflow.protocol.state;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Move;
import org.jspecify.annotations.Nullable;

/**
 * A change of state, and the proof that it obeys its step's rules. Every party to the instance may
 * see this, since it tells nothing of the record.
 *
 * @param attempt rises each time an execution is proved again
 * @param position how many executions the instance has once this one is agreed
 * @param proposedAt the proposer's time, by which every party dates the record
 * @param holdsFinality whether the record breaks a rule that anchoring waits for
 * @param process null in format 1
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
    boolean holdsFinality,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ProcessPart process) {
  /**
   * What format 2 adds.
   *
   * @param circuit the one that proves it, counted through the whole workflow
   * @param trail that of the state before
   * @param stamp as {@link Casting#stamp} makes it
   * @param ledger the commitments of all entries afterwards
   */
  public record ProcessPart(int circuit, Fr trail, Fr stamp, List<Fr> ledger) {
    public ProcessPart {
      ledger = List.copyOf(ledger);
    }
  }

  public List<Fr> publicInputs() {
    return List.of(previous, next, signersDigest);
  }

  /** In format 1, each step has one. */
  public int circuitOf(int step) {
    return process == null ? step : process.circuit();
  }

  public Move moveOf(int step) {
    return process == null
        ? new Move(step, previous, recordCommitment, proposedAt, Fr.ZERO, List.of())
        : new Move(step, previous, recordCommitment, proposedAt, process.stamp(), process.ledger());
  }

  /** Whether a signature on one counts for the other. */
  public boolean isSameChangeAs(ProvedTransition other) {
    return previous.equals(other.previous)
        && next.equals(other.next)
        && Objects.equals(process, other.process);
  }

  /** The same change of state, with another value for what no signature covers in format 1. */
  public ProvedTransition with(Instant date, boolean holds) {
    return new ProvedTransition(
        attempt,
        position,
        date,
        recordCommitment,
        previous,
        next,
        signersDigest,
        proof,
        holds,
        process);
  }
}
