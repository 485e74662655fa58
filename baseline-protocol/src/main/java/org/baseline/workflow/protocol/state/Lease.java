package org.baseline.workflow.protocol.state;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.UUID;

/**
 * One worker's right to prove an execution.
 *
 * @param callerWaits whether a request waits for the proof, and is to try again if it comes late
 */
public record Lease(Token token, ExecutionId executionId, Instant until, boolean callerWaits) {
  /** The worker draws it, and shows it with the proof. In JSON it is its UUID. */
  public record Token(@JsonValue UUID value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Token {}
  }

  public Lease extendedTo(Instant later) {
    return new Lease(token, executionId, later, callerWaits);
  }
}
