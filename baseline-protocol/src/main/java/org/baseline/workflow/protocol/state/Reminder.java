package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When to send again what waits for an answer.
 *
 * @param sent how many reminders have gone unanswered
 */
public record Reminder(@Nullable Instant dueAt, int sent, Errand errand) {
  public static final Reminder NONE = new Reminder(null, 0, Errand.NONE);

  /** What is to be sent though no execution waits. */
  public enum Errand {
    NONE,
    /** We opened the instance, and partners may not have heard of it. */
    ANNOUNCE,
    /** A partner answered our request to catch up, perhaps just before a step was agreed. */
    INQUIRE
  }

  public Reminder at(@Nullable Instant time) {
    return new Reminder(time, sent, errand);
  }
}
