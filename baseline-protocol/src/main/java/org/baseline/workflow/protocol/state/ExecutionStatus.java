package org.baseline.workflow.protocol.state;

/** What users are told of an execution's {@link Phase}. */
public enum ExecutionStatus {
  PROPOSED,
  AGREED,
  ANCHORED,
  FINAL,
  REJECTED,
  FAILED
}
