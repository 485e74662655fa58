package org.baseline.data.read;

import static org.baseline.data.value.DateSpelling.DMY;
import static org.baseline.data.value.DateSpelling.MDY;
import static org.baseline.data.value.DateSpelling.YMD;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.data.read.Column.Doubt;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Notation;
import org.jspecify.annotations.Nullable;

/** What the dates of a column show of the order of their parts. */
final class DateEvidence {
  /** Three parts, of which the first and the last could each be a year. */
  private static final Pattern SHORT = Pattern.compile("(\\d\\d)([-/.])\\d\\d?\\2(\\d\\d?)(?!\\d)");

  /** Of the day first and the month first, those that some value can be read in alone. */
  private final Set<DateSpelling> shown = EnumSet.noneOf(DateSpelling.class);

  private final IntSummaryStatistics firstParts = new IntSummaryStatistics();
  private final IntSummaryStatistics lastParts = new IntSummaryStatistics();
  private @Nullable Doubt dayOrMonth;
  private @Nullable Doubt dayOrYear;
  private boolean any;
  private boolean showsYearLast;
  private boolean showsYearFirst;
  private boolean dotted;
  private boolean hasCodes;

  /** Says whether the text, which begins with so many digits, may be a date. */
  boolean take(String text, int digits, long line) {
    Optional<String> dayFirst = DMY.read(text);
    boolean needsNoOrder = digits == 0 || digits > 2;
    Optional<String> monthFirst =
        needsNoOrder || text.startsWith(".", digits) ? dayFirst : MDY.read(text);
    if (dayFirst.isPresent() != monthFirst.isPresent()) {
      shown.add(dayFirst.isPresent() ? DMY : MDY);
    } else if (!dayFirst.equals(monthFirst) && dayOrMonth == null) {
      dayOrMonth = new Doubt(line, text);
    }
    Optional<String> yearLast = dayFirst.or(() -> monthFirst);
    boolean isDate = yearLast.isPresent();
    if (!needsNoOrder && (!showsYearLast || !isDate)) {
      isDate |= takeYearFirst(text, yearLast, line);
    }
    any |= isDate;
    return isDate;
  }

  List<Doubt> doubts() {
    return Stream.of(dayOrMonth, dayOrYear).filter(Objects::nonNull).toList();
  }

  /** The like of 40.01.02 or 25-03-04 is a code, unless a person says that the year comes first. */
  boolean holdsCodesUnder(Optional<DateSpelling> given) {
    return hasCodes && !given.equals(Optional.of(YMD));
  }

  /** An order that was given for the whole file does not bind a column that cannot have it. */
  List<DateSpelling> waysUnder(Optional<DateSpelling> given) {
    if (given.isPresent() && (given.get() != YMD || !showsYearLast)) {
      return List.of(given.get());
    }
    if (!any || hasCodes || (showsYearFirst && showsYearLast)) {
      return Notation.UNSETTLED.dates();
    }
    if (showsYearFirst) {
      return List.of(YMD);
    }
    var ways =
        new ArrayList<>(
            shown.size() == 1
                ? shown
                : dotted && dayOrMonth == null ? List.of(DMY) : List.of(DMY, MDY));
    if (isYearInDoubt() && !presumesYearLast()) {
      ways.add(YMD);
    }
    return List.copyOf(ways);
  }

  /**
   * The days of a file differ more than its years. Where the two differ alike, dots decide it: few
   * who use them put the year first.
   */
  boolean presumesYearLast() {
    int lead = spread(firstParts) - spread(lastParts);
    return isYearInDoubt() && (lead > 0 || (lead == 0 && dotted));
  }

  private boolean isYearInDoubt() {
    return dayOrYear != null && !showsYearLast && !showsYearFirst && !hasCodes;
  }

  private boolean takeYearFirst(String text, Optional<String> yearLast, long line) {
    Matcher parts = SHORT.matcher(text);
    Optional<String> yearFirst = parts.lookingAt() ? YMD.read(text) : Optional.empty();
    if (yearFirst.isEmpty()) {
      showsYearLast |= yearLast.isPresent();
      return false;
    }
    if (yearLast.isEmpty()) {
      showsYearFirst |= parts.group(2).equals("/");
      hasCodes |= !parts.group(2).equals("/");
      return true;
    }
    dotted |= parts.group(2).equals(".");
    firstParts.accept(Integer.parseInt(parts.group(1)));
    lastParts.accept(Integer.parseInt(parts.group(3)));
    if (dayOrYear == null && !yearFirst.equals(yearLast)) {
      dayOrYear = new Doubt(line, text);
    }
    return true;
  }

  private static int spread(IntSummaryStatistics parts) {
    return parts.getMax() - parts.getMin();
  }
}
