package org.baseline.workflow.protocol.state;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.UUID;

/** Names an instance, alike for all its parties. In JSON it is its UUID. */
public record InstanceId(@JsonValue UUID value) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public InstanceId {}

  @Override
  public String toString() {
    return value.toString();
  }
}
