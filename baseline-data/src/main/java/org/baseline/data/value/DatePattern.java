package org.baseline.data.value;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A date format as people write it: {@code YYYY} is the calendar year and {@code DD} the day of the
 * month, unlike in java.time. A date that does not exist is refused, never moved.
 */
public final class DatePattern {
  /** ISO 8601, with the time and the offset optional, and a space allowed for the T. */
  public static final DatePattern ISO =
      new DatePattern(
          "ISO 8601",
          strict(
              new DateTimeFormatterBuilder()
                  .parseCaseInsensitive()
                  .append(DateTimeFormatter.ISO_LOCAL_DATE)
                  .optionalStart()
                  .appendPattern("['T'][' ']")
                  .append(DateTimeFormatter.ISO_LOCAL_TIME)
                  .optionalStart()
                  .parseLenient()
                  .appendOffset("+HH", "Z")));

  private static final int MAX_LENGTH = 100;
  private static final Pattern TOKEN =
      Pattern.compile("'([^']*)'|\\[([^\\]]*)]|([A-Za-z])\\3*|.", Pattern.DOTALL);

  /** Two-digit years run from 1969 to 2068, as in POSIX. */
  static final int FIRST_SHORT_YEAR = 1969;

  private final String format;
  private final DateTimeFormatter formatter;

  private DatePattern(String format, DateTimeFormatter formatter) {
    this.format = format;
    this.formatter = formatter;
  }

  public static DatePattern forReading(String format) {
    DateTimeFormatter writer = forWriting(format).formatter;
    var pattern = new DatePattern(format, compile(format, true));
    // What the format cannot read back, such as "hh" with no "A", it would misread in silence.
    ZonedDateTime afternoon = ZonedDateTime.of(2001, 11, 23, 16, 45, 56, 0, ZoneOffset.UTC);
    try {
      TemporalAccessor read = pattern.formatter.parse(writer.format(afternoon));
      boolean lostTime =
          read.query(TemporalQueries.localTime()) == null
              && Stream.of(ChronoField.HOUR_OF_AMPM, ChronoField.MINUTE_OF_HOUR)
                  .anyMatch(read::isSupported);
      if (read.query(TemporalQueries.localDate()) != null && !lostTime) {
        return pattern;
      }
    } catch (DateTimeException e) {
      throw BadValue.of(format, "cannot tell its parts from each other");
    }
    throw BadValue.of(
        format, "needs a year, a month (MM) and a day, and for a time HH, or hh with A");
  }

  public static DatePattern forWriting(String format) {
    return new DatePattern(format, compile(format, false));
  }

  public String format() {
    return format;
  }

  /**
   * An offset in the text wins over the zone. A time that a change of clocks skips moves forward,
   * and one that it repeats takes the earlier offset.
   */
  public Optional<Instant> read(String text, ZoneId zone) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    try {
      String bare = text.strip();
      Matcher day = DateSpelling.ZONED_DAY.matcher(bare);
      TemporalAccessor parts = formatter.parse(equals(ISO) && day.matches() ? day.group(1) : bare);
      LocalTime time =
          requireNonNullElse(parts.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
      ZoneId actual = requireNonNullElse(parts.query(TemporalQueries.offset()), zone);
      return Optional.of(ZonedDateTime.of(LocalDate.from(parts), time, actual).toInstant());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  public String write(Instant instant, ZoneId zone) {
    try {
      return formatter.format(instant.atZone(zone));
    } catch (DateTimeException e) {
      throw new BadValue(instant + " cannot be written as " + format);
    }
  }

  private static DateTimeFormatter compile(String format, boolean reading) {
    if (format.length() > MAX_LENGTH) {
      throw BadValue.of(format, "is longer than " + MAX_LENGTH + " characters");
    }
    var builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    Matcher token = TOKEN.matcher(format);
    while (token.find()) {
      if (token.group(3) == null) {
        builder.appendLiteral(
            requireNonNullElse(token.group(1), requireNonNullElse(token.group(2), token.group())));
      } else {
        boolean standsAlone = !isField(format, token.start() - 1) && !isField(format, token.end());
        append(builder, token.group(), reading, reading && standsAlone);
      }
    }
    return strict(builder);
  }

  private static boolean isField(String format, int index) {
    return index >= 0 && index < format.length() && Character.isLetter(format.charAt(index));
  }

  private static void append(
      DateTimeFormatterBuilder builder, String token, boolean reading, boolean zeroOptional) {
    String digits = zeroOptional ? token.substring(0, 1) : token;
    switch (token) {
      case "YYYY", "yyyy" -> builder.appendValue(ChronoField.YEAR, 4);
      case "YY", "yy" -> builder.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_SHORT_YEAR);
      case "M", "MM", "H", "HH", "h", "hh", "m", "mm", "s", "ss" -> builder.appendPattern(digits);
      case "D", "DD", "d", "dd" -> builder.appendPattern(digits.toLowerCase(Locale.ROOT));
      case "MMM", "MMMM" -> builder.appendPattern(token);
      case "ddd", "EEE" -> builder.appendPattern("EEE");
      case "dddd", "EEEE" -> builder.appendPattern("EEEE");
      case "A", "a", "tt" -> builder.appendPattern("a");
      case "S", "SS", "SSS", "SSSSSS", "SSSSSSS", "SSSSSSSSS" ->
          builder.appendFraction(
              ChronoField.NANO_OF_SECOND,
              zeroOptional ? 1 : token.length(),
              zeroOptional ? 9 : token.length(),
              false);
      case "Z", "ZZ", "X", "XX", "XXX" -> {
        if (reading) {
          builder.parseLenient().appendOffset("+HH", "Z").parseStrict();
        } else {
          builder.appendOffset(token.length() == 2 ? "+HHMM" : "+HH:MM", "Z");
        }
      }
      case "T" -> builder.appendLiteral('T');
      default ->
          throw BadValue.of(token, "is no part of a date format; put plain text in 'quotes'");
    }
  }

  private static DateTimeFormatter strict(DateTimeFormatterBuilder builder) {
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }
}
