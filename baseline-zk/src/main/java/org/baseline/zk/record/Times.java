package org.baseline.zk.record;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of ISO 8601 as exact seconds from 1970. A date is its midnight in UTC. */
public final class Times {
  private static final int NANO_DIGITS = 9;

  private static final Pattern DURATION_PART =
      Pattern.compile("\\G([0-9]{1,20}(?:\\.[0-9]{1,20})?)(d|h|ms|m|s|us|ns)");
  private static final Map<String, BigDecimal> SECONDS_IN =
      Map.of(
          "d", BigDecimal.valueOf(86_400),
          "h", BigDecimal.valueOf(3_600),
          "m", BigDecimal.valueOf(60),
          "s", BigDecimal.ONE,
          "ms", BigDecimal.valueOf(1, 3),
          "us", BigDecimal.valueOf(1, 6),
          "ns", BigDecimal.valueOf(1, 9));

  private Times() {}

  /** The seconds of a text such as {@code 1h30m}. A day is 24 hours. */
  public static Optional<BigDecimal> parseDuration(String text) {
    boolean negative = text.startsWith("-");
    String parts = text.substring(negative ? 1 : 0);
    BigDecimal seconds = BigDecimal.ZERO;
    int end = 0;
    for (Matcher part = DURATION_PART.matcher(parts); part.find(); end = part.end()) {
      BigDecimal unit = requireNonNull(SECONDS_IN.get(part.group(2)));
      seconds = seconds.add(new BigDecimal(part.group(1)).multiply(unit));
    }
    return end == 0 || end < parts.length()
        ? Optional.empty()
        : Optional.of(negative ? seconds.negate() : seconds);
  }

  static Optional<BigDecimal> parseDate(String text) {
    return parse(text, date -> LocalDate.parse(date).atStartOfDay(ZoneOffset.UTC).toInstant());
  }

  /** The offset is required: without one, two companies would read two different moments. */
  public static Optional<BigDecimal> parseDateTime(String text) {
    return parse(text, time -> OffsetDateTime.parse(time).toInstant());
  }

  public static BigDecimal secondsOf(Instant instant) {
    BigDecimal fraction = BigDecimal.valueOf(instant.getNano(), NANO_DIGITS);
    return fraction.add(BigDecimal.valueOf(instant.getEpochSecond()));
  }

  /** A computed time may lie beyond the calendar, and is then given in seconds. */
  public static String textOf(BigDecimal seconds) {
    try {
      return instantOf(seconds).toString();
    } catch (ArithmeticException | DateTimeException _) {
      return seconds.toPlainString() + " seconds from 1970";
    }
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
      return Optional.of(secondsOf(parser.apply(text)));
    } catch (DateTimeParseException _) {
      return Optional.empty();
    }
  }
}
