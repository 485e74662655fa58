package org.baseline.workflow.protocol.state;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.UUID;

/** Names an execution, alike for all parties. Its proposer chooses it. In JSON it is its UUID. */
public record ExecutionId(@JsonValue UUID value) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public ExecutionId {}

  @Override
  public String toString() {
    return value.toString();
  }
}
