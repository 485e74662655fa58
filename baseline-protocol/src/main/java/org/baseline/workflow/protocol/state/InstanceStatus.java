package org.baseline.workflow.protocol.state;

/** Where an instance, or one of its steps, stands. */
public enum InstanceStatus {
  INIT,
  RUNNING,
  COMPLETED,
  FAILED
}
