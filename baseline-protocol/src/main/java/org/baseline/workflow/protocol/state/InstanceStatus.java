package org.baseline.workflow.protocol.state;

/** Where an instance, or one of its steps, stands. The last three are of format 2 alone. */
public enum InstanceStatus {
  INIT,
  RUNNING,
  COMPLETED,
  FAILED,
  /** Running, and past the time at which its next step was due. */
  OVERDUE,
  CANCELLED,
  TERMINATED;

  public boolean hasEnded() {
    return this == COMPLETED || this == CANCELLED || this == TERMINATED;
  }
}
