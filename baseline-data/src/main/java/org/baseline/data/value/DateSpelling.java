package org.baseline.data.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two orders in which people write 03/04/2025. Both read what needs no order: a date that
 * begins with the year, names its month, or has dots, which only those who put the day first use.
 */
public enum DateSpelling {
  DMY,
  MDY;

  private static final int SHORTEST = 6;
  private static final int LONGEST = 50;
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));

  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern DOTTED =
      Pattern.compile("(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4}|(?<=\\d\\d\\.\\d\\d\\.)\\d\\d)");
  private static final Pattern EITHER_ORDER =
      Pattern.compile("(\\d\\d?)([-/])(\\d\\d?)\\2(\\d{4}|(?<=/)\\d\\d)");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d\\d?)[- ]([A-Za-z]{3,9})\\.?[- ](\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Za-z]{3,9})\\.? (\\d\\d?),? (\\d{4})");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?[ \\u202f]?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?");

  /** The date in ISO 8601, with a time if it has one, and in UTC if it has an offset. */
  public Optional<String> read(String text) {
    if (text.length() < SHORTEST || text.length() > LONGEST) {
      return Optional.empty();
    }
    try {
      Matcher parts = YEAR_FIRST.matcher(text);
      LocalDate day = day(parts);
      if (day == null) {
        return Optional.empty();
      }
      if (parts.end() == text.length()) {
        return Optional.of(day.toString());
      }
      Matcher time = TIME.matcher(text).region(parts.end(), text.length());
      return time.matches() ? Optional.of(moment(day, time)) : Optional.empty();
    } catch (DateTimeException _) {
      return Optional.empty();
    }
  }

  private @Nullable LocalDate day(Matcher parts) {
    if (parts.lookingAt()) {
      return date(parts.group(1), number(parts.group(3)), parts.group(4));
    }
    if (parts.usePattern(DOTTED).lookingAt()) {
      return date(parts.group(3), number(parts.group(2)), parts.group(1));
    }
    if (parts.usePattern(EITHER_ORDER).lookingAt()) {
      return this == DMY
          ? date(parts.group(4), number(parts.group(3)), parts.group(1))
          : date(parts.group(4), number(parts.group(1)), parts.group(3));
    }
    if (parts.usePattern(DAY_THEN_NAME).lookingAt()) {
      return date(parts.group(3), month(parts.group(2)), parts.group(1));
    }
    return parts.usePattern(NAME_THEN_DAY).lookingAt()
        ? date(parts.group(3), month(parts.group(1)), parts.group(2))
        : null;
  }

  private static LocalDate date(String year, int month, String day) {
    int first = DatePattern.FIRST_SHORT_YEAR;
    return LocalDate.of(
        year.length() == 2 ? first + Math.floorMod(number(year) - first, 100) : number(year),
        month,
        number(day));
  }

  private static int month(String name) {
    String start = name.toLowerCase(Locale.ROOT);
    return MONTHS.stream()
        .filter(month -> month.startsWith(start))
        .findFirst()
        .map(month -> MONTHS.indexOf(month) + 1)
        .orElse(0);
  }

  private static String moment(LocalDate day, Matcher time) {
    int hour = number(time.group(1));
    if (time.group(5) != null && hour <= 12) {
      hour = hour % 12 + (time.group(5).equalsIgnoreCase("PM") ? 12 : 0);
    }
    int nanos = time.group(4) == null ? 0 : number((time.group(4) + "00000000").substring(0, 9));
    LocalDateTime local =
        day.atTime(LocalTime.of(hour, number(time.group(2)), number(time.group(3)), nanos));
    String offset = time.group(6);
    if (offset == null) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local);
    }
    boolean named = Character.isLetter(offset.charAt(0));
    return local.toInstant(named ? ZoneOffset.UTC : ZoneOffset.of(offset)).toString();
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
