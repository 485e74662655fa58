package org.baseline.messaging;

import org.baseline.platform.Refusal;

/** What a handler meant by throwing, however the container has wrapped it. */
public sealed interface Failure {
  /** Fit for the organization's admin to read. */
  String reason();

  record Early(String reason) implements Failure {}

  record Refused(String reason) implements Failure {}

  /** Its message may quote SQL, so only the log has it. */
  record Unexpected(Throwable cause) implements Failure {
    @Override
    public String reason() {
      return "it kept failing with " + cause.getClass().getSimpleName() + "; the log has the cause";
    }
  }

  static Failure of(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof NotYet) {
        return new Early(String.valueOf(cause.getMessage()));
      }
      if (cause instanceof Refusal) {
        return new Refused(String.valueOf(cause.getMessage()));
      }
    }
    return new Unexpected(thrown);
  }
}
