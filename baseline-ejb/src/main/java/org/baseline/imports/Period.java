package org.baseline.imports;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The time that an export covers, with both its ends. */
record Period(Instant first, Instant last) {
  /** Each end is a time with an offset, or a whole day in the zone, or null for none. */
  static Period of(@Nullable String since, @Nullable String until, ZoneId zone) {
    var period =
        new Period(
            since == null ? Instant.MIN : read("Since", since, LocalTime.MIN, zone),
            until == null ? Instant.MAX : read("Until", until, LocalTime.MAX, zone));
    if (period.last.isBefore(period.first)) {
      throw Refusal.invalid("Until", "Until must not be before Since");
    }
    return period;
  }

  boolean includes(Instant time) {
    return !time.isBefore(first) && !time.isAfter(last);
  }

  private static Instant read(String field, String text, LocalTime ofADay, ZoneId zone) {
    try {
      return text.contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).atTime(ofADay).atZone(zone).toInstant();
    } catch (DateTimeException _) {
      throw Refusal.invalid(
          field,
          field + " must be a day such as 2025-03-31, or a time such as 2025-03-31T18:00:00Z");
    }
  }
}
