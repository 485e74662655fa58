package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When to send again what waits for an answer.
 *
 * @param sent how many reminders have gone unanswered
 * @param announcing whether we opened the instance, and partners may not have heard of it
 */
public record Reminder(@Nullable Instant dueAt, int sent, boolean announcing) {
  public static final Reminder NONE = new Reminder(null, 0, false);

  public Reminder at(@Nullable Instant time) {
    return new Reminder(time, sent, announcing);
  }
}
