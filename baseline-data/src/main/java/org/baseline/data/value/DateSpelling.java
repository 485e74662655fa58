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
 * The orders in which people write 03/04/25. All read what needs no order: a date that begins with
 * a year of four digits or names its month. One with dots never has its month first.
 */
public enum DateSpelling {
  DMY,
  MDY,
  YMD;

  private static final int SHORTEST = 6;
  private static final int LONGEST = 50;
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));

  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern SHORT_YEAR_FIRST =
      Pattern.compile("(\\d\\d)([-/.])(\\d\\d?)\\2(\\d\\d?)(?!\\d)");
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

  /** XML Schema lets a day name its zone. It is the same day for whoever reads it. */
  static final Pattern ZONED_DAY =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:Z|[+-](?:0\\d|1[0-4]):[0-5]\\d)");

  private static final Pattern RUN_TOGETHER =
      Pattern.compile(
          "((?:19|2[01]|99)\\d\\d)(0\\d|1[0-2])(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)?(Z|[+-]\\d{4})?)?");
  private static final Pattern IN_PAIRS =
      Pattern.compile("(\\d\\d)(-?)(\\d\\d)\\2(\\d\\d|(?:19|20)\\d\\d)");
  private static final Pattern ZEROS =
      Pattern.compile("0{8}|0{14}|00([./])00\\1(?:00)?00|0000-00-00(?: 00:00:00)?");

  /** SAP and MySQL write a date of zeros where there is none. */
  public static boolean standsForNone(String text) {
    return text.startsWith("00") && ZEROS.matcher(text).matches();
  }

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
      if (time.matches()) {
        return Optional.of(moment(day, time));
      }
      return ZONED_DAY.matcher(text).matches() ? Optional.of(day.toString()) : Optional.empty();
    } catch (DateTimeException _) {
      return Optional.empty();
    }
  }

  /** For text that is known to be a date: also what might else be a code, such as 20250331. */
  Optional<String> readExpected(String text) {
    return read(text).or(() -> read(spelledOut(text)));
  }

  private static String spelledOut(String text) {
    Matcher parts = RUN_TOGETHER.matcher(text);
    if (parts.matches()) {
      String seconds = parts.group(6) == null ? "" : ":$6";
      return parts.replaceFirst(
          parts.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5" + seconds + "$7");
    }
    return parts.usePattern(IN_PAIRS).matches() ? parts.replaceFirst("$1/$3/$4") : "";
  }

  private @Nullable LocalDate day(Matcher parts) {
    if (parts.lookingAt() || (this == YMD && parts.usePattern(SHORT_YEAR_FIRST).lookingAt())) {
      return date(parts.group(1), number(parts.group(3)), parts.group(4));
    }
    if (parts.usePattern(DOTTED).lookingAt()) {
      return date(parts.group(3), number(parts.group(2)), parts.group(1));
    }
    if (this != YMD && parts.usePattern(EITHER_ORDER).lookingAt()) {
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
    LocalTime clock =
        LocalTime.of(hour == 24 ? 0 : hour, number(time.group(2)), number(time.group(3)), nanos);
    // In XML Schema and in SAP, 24:00:00 is the end of the day.
    if (hour == 24 && !clock.equals(LocalTime.MIDNIGHT)) {
      throw new DateTimeException("a time past the end of the day");
    }
    LocalDateTime local = day.plusDays(hour / 24).atTime(clock);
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
