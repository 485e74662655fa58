package org.baseline.attribute;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/**
 * Reads ISO 8601 times. One with no offset is ambiguous and is not read; a date is midnight UTC.
 */
public final class Moments {
  public static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  public static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999Z");
  public static final String EXPECTED =
      "an ISO 8601 date, or a time with an offset such as 2026-01-31T09:30:00Z";

  private static final int DATE_LENGTH = "2026-01-31".length();

  private Moments() {}

  /** The instant, as finely as the database keeps it. */
  public static Optional<Instant> parse(String text) {
    try {
      Instant instant =
          text.length() == DATE_LENGTH
              ? LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant()
              : OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.MICROS);
      return Optional.of(instant).filter(it -> !it.isBefore(EARLIEST) && !it.isAfter(LATEST));
    } catch (DateTimeException _) {
      return Optional.empty();
    }
  }

  public static Optional<Instant> in(JsonNode value) {
    return value.isString() ? parse(value.stringValue()) : Optional.empty();
  }

  /** Parses a query parameter, in which an offset's unescaped plus sign has become a space. */
  public static Instant parameter(String name, String text) {
    return parse(text.replace(' ', '+'))
        .orElseThrow(() -> Refusal.invalid(name, name + " must be " + EXPECTED));
  }
}
