package org.baseline.workflow.protocol.state;

import java.util.EnumSet;
import java.util.Set;

/** Where an execution stands in the protocol. {@link #successors} is the whole state machine. */
public enum Phase {
  /** Ours, and waiting for its turn to be proved. */
  QUEUED(ExecutionStatus.PROPOSED),
  PROPOSED(ExecutionStatus.PROPOSED),
  /** Another's, and taken back; not listed unless a new attempt comes. */
  WITHDRAWN(ExecutionStatus.REJECTED),
  AGREED(ExecutionStatus.AGREED),
  ANCHORED(ExecutionStatus.ANCHORED),
  FINAL(ExecutionStatus.FINAL),
  REJECTED(ExecutionStatus.REJECTED),
  FAILED(ExecutionStatus.FAILED);

  private final ExecutionStatus status;

  Phase(ExecutionStatus status) {
    this.status = status;
  }

  public ExecutionStatus status() {
    return status;
  }

  /** No phase is the end, since a signature lives for ever and a chain can reorganize. */
  public Set<Phase> successors() {
    return switch (this) {
      case QUEUED -> EnumSet.of(PROPOSED, AGREED, REJECTED, FAILED);
      case PROPOSED -> EnumSet.of(QUEUED, WITHDRAWN, AGREED, REJECTED);
      case WITHDRAWN, REJECTED -> EnumSet.of(PROPOSED, AGREED);
      case AGREED -> EnumSet.of(ANCHORED, FINAL, FAILED);
      case ANCHORED -> EnumSet.of(AGREED, FINAL);
      case FINAL -> EnumSet.of(AGREED, ANCHORED);
      case FAILED -> EnumSet.of(AGREED, ANCHORED, FINAL);
    };
  }

  Phase to(Phase next) {
    if (next != this && !successors().contains(next)) {
      throw new IllegalStateException("an execution cannot go from " + this + " to " + next);
    }
    return next;
  }
}
