package org.baseline.history;

import java.time.Instant;
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The records from one moment to another, both included, under one historic key or under all. */
record Span(Instant from, Instant to, @Nullable AttributePath key) {
  Span {
    if (from.isAfter(to)) {
      throw Refusal.invalid("dateTimeFrom", "dateTimeFrom must not be after dateTimeTo");
    }
  }

  @Nullable String keyText() {
    return key == null ? null : key.toString();
  }
}
