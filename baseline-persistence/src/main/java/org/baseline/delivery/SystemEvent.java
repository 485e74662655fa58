package org.baseline.delivery;

import java.util.List;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** What a system can subscribe to. */
public enum SystemEvent {
  RECORD_AWAITING_APPROVAL,
  RECORD_REJECTED,
  /** Brings {@code record.overturned} with it. */
  RECORD_AGREED,
  RECORD_FINAL,
  RECORD_CORRECTED,
  INSTANCE_OVERDUE,
  INSTANCE_ENDED,
  RECEIVABLE_CHANGED;

  /** Such as {@code record.awaiting_approval}: the type of its notices. */
  public String wireName() {
    return Json.nameOf(this).replaceFirst("_", ".");
  }

  public static SystemEvent named(@Nullable String name) {
    for (SystemEvent event : values()) {
      if (event.wireName().equals(name)) {
        return event;
      }
    }
    throw Refusal.invalid(
        "events",
        "events takes %s, and not %s".formatted(String.join(", ", names(List.of(values()))), name));
  }

  public static List<String> names(List<SystemEvent> events) {
    return events.stream().map(SystemEvent::wireName).toList();
  }
}
