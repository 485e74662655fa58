package org.baseline.workflow.execution;

import java.util.UUID;

/** Names one attempt at an execution, in the messages that follow its proposal. */
record Attempt(UUID instanceId, UUID executionId, int number) {
  static Attempt of(Execution execution) {
    return new Attempt(execution.instanceId(), execution.id(), execution.attempt());
  }
}
