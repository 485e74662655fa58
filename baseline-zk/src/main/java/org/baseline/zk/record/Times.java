package org.baseline.zk.record;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.function.Function;

/** Dates and times of ISO 8601 as exact seconds from 1970. A date is its midnight in UTC. */
public final class Times {
  private static final int NANO_DIGITS = 9;

  private Times() {}

  static Optional<BigDecimal> parseDate(String text) {
    return parse(text, date -> LocalDate.parse(date).atStartOfDay(ZoneOffset.UTC).toInstant());
  }

  /** The offset is required: without one, two companies would read two different moments. */
  public static Optional<BigDecimal> parseDateTime(String text) {
    return parse(text, time -> OffsetDateTime.parse(time).toInstant());
  }

  public static Instant instantOf(BigDecimal seconds) {
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    long nanos = seconds.subtract(whole).movePointRight(NANO_DIGITS).longValueExact();
    return Instant.ofEpochSecond(whole.longValueExact(), nanos);
  }

  private static Optional<BigDecimal> parse(String text, Function<String, Instant> parser) {
    // A year outside 0000 to 9999 is written with a sign.
    if (text.startsWith("+") || text.startsWith("-")) {
      return Optional.empty();
    }
    try {
      Instant instant = parser.apply(text);
      BigDecimal fraction = BigDecimal.valueOf(instant.getNano(), NANO_DIGITS);
      return Optional.of(fraction.add(BigDecimal.valueOf(instant.getEpochSecond())));
    } catch (DateTimeParseException _) {
      return Optional.empty();
    }
  }
}
