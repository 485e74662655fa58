package org.baseline.data.read;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Notation;
import org.baseline.data.value.NumberSpelling;
import org.baseline.data.value.SpreadsheetText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What all the values of one column, or of one path in JSON or XML, show about each other. */
public final class Column {
  /** The name of each is that of the attribute type that would hold the column. */
  public enum Kind {
    STRING,
    INTEGER,
    DOUBLE,
    DATETIME
  }

  /** A value that can be read in two ways. */
  record Doubt(long line, String text) {}

  static final Notes.Topic FRACTIONS =
      Notes.Topic.ofColumns(
          "the like of 1.234 was read as a fraction; if it is not, set the decimal separator");
  private static final Notes.Topic YEAR_LAST =
      Notes.Topic.ofColumns(
          "the year of two digits was taken to come last; if it does not, set the date order");
  private static final Notes.Topic SHORTENED =
      Notes.Topic.ofColumns("a spreadsheet has cut digits off a long number");

  private final String name;

  /** The spellings that some value can be read in alone. */
  private final Set<NumberSpelling> numbersShown = EnumSet.noneOf(NumberSpelling.class);

  private final DateEvidence dates = new DateEvidence();
  private boolean hasText;
  private boolean hasFlags;
  private boolean hasNumbers;
  private boolean hasFractions;
  private boolean hasDates;
  private boolean hasDoubtfulComma;
  private @Nullable Doubt firstDoubt;
  private @Nullable Doubt firstShortened;
  private Notation notation = Notation.UNSETTLED;

  Column(String name) {
    this.name = name;
  }

  static boolean isNumber(String text) {
    return NumberSpelling.POINT.read(text).or(() -> NumberSpelling.COMMA.read(text)).isPresent();
  }

  static boolean isValue(String text) {
    return isNumber(text)
        || DateSpelling.DMY.read(text).or(() -> DateSpelling.MDY.read(text)).isPresent();
  }

  /** The path, with slashes between its names. */
  public String name() {
    return name;
  }

  public Kind kind() {
    // Among whole numbers, one that has lost digits must not be filled up with zeros.
    if (hasText || hasFlags || hasNumbers == hasDates || (hasLostDigits() && !hasFractions)) {
      return Kind.STRING;
    }
    if (hasDates) {
      return Kind.DATETIME;
    }
    return hasFractions ? Kind.DOUBLE : Kind.INTEGER;
  }

  /** Whether it holds nothing but true and false. */
  public boolean isBoolean() {
    return hasFlags && !hasText && !hasNumbers && !hasDates;
  }

  /** Why its numbers or dates cannot be read without an option. */
  public Optional<String> problem() {
    if (kind() == Kind.STRING) {
      return Optional.empty();
    }
    for (Doubt doubt :
        kind() == Kind.DATETIME ? dates.doubts() : Stream.ofNullable(firstDoubt).toList()) {
      try {
        var _ = standard(doubt.text());
      } catch (BadValue e) {
        return Optional.of("line %d, column %s: %s".formatted(doubt.line(), name, e.reason()));
      }
    }
    return Optional.empty();
  }

  /** Whether a spreadsheet has shortened one of its numbers to the like of 4.00638E+12. */
  public boolean hasLostDigits() {
    return firstShortened != null;
  }

  Notation notation() {
    return notation;
  }

  /** Numbers with a point and no grouping, and dates in ISO 8601. Other text stays as it is. */
  String standard(String text) {
    String bare = text.strip();
    return switch (kind()) {
      case STRING -> text;
      case DATETIME -> notation.date(bare).orElse(text);
      case INTEGER, DOUBLE -> notation.number(bare).map(BigDecimal::toPlainString).orElse(text);
    };
  }

  void take(JsonNode value, long line) {
    if (value.isNumber()) {
      hasNumbers = true;
      hasFractions |= Decimals.of(value).scale() > 0;
    } else if (value.isString()) {
      String text = value.stringValue().strip();
      if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
        hasFlags = true;
      } else if (!text.isEmpty() && !takeNumber(text, line) && !takeDate(text, line)) {
        hasText = true;
      }
    } else {
      hasFlags |= value.isBoolean();
    }
  }

  boolean showsDecimalComma() {
    return kind() != Kind.STRING && numbersShown.contains(NumberSpelling.COMMA);
  }

  /** Called once every value has been taken. An option outweighs what the values show. */
  void settle(ReadOptions options, boolean pointIsUsual, Notes notes) {
    hasText |= dates.holdsCodesUnder(options.dates());
    boolean presumed = numbersShown.isEmpty() && pointIsUsual && !hasDoubtfulComma;
    if (presumed) {
      numbersShown.add(NumberSpelling.POINT);
    }
    List<NumberSpelling> shown =
        numbersShown.size() == 1 ? List.copyOf(numbersShown) : Notation.UNSETTLED.numbers();
    notation =
        new Notation(
            options.numbers().map(List::of).orElse(shown), dates.waysUnder(options.dates()));
    if (presumed && firstDoubt != null && options.numbers().isEmpty() && kind() != Kind.STRING) {
      notes.add(FRACTIONS, name);
    }
    if (options.dates().isEmpty() && dates.presumesYearLast() && problem().isEmpty()) {
      notes.add(YEAR_LAST, name);
    }
    if (firstShortened != null) {
      notes.add(
          SHORTENED,
          "%s (%s on line %d)".formatted(name, firstShortened.text(), firstShortened.line()));
    }
  }

  private boolean takeNumber(String text, long line) {
    int digits = leadingDigits(text);
    if (digits == 0 && "+-(.,\u2212".indexOf(text.charAt(0)) < 0) {
      return false;
    }
    if (digits < text.length()) {
      Optional<BigDecimal> point = NumberSpelling.POINT.read(text);
      Optional<BigDecimal> comma = NumberSpelling.COMMA.read(text);
      if (point.isEmpty() && comma.isEmpty()) {
        return false;
      }
      if (SpreadsheetText.hasLostDigits(text)) {
        firstShortened = firstShortened == null ? new Doubt(line, text) : firstShortened;
        hasNumbers = true;
        return true;
      }
      if (point.isPresent() != comma.isPresent()) {
        numbersShown.add(point.isPresent() ? NumberSpelling.POINT : NumberSpelling.COMMA);
      } else if (point.get().compareTo(comma.get()) != 0) {
        hasDoubtfulComma |= text.contains(",");
        firstDoubt = firstDoubt == null ? new Doubt(line, text) : firstDoubt;
      }
      hasFractions |= point.or(() -> comma).orElseThrow().scale() > 0 || text.contains(",");
    }
    // A leading zero or plus marks a code, such as a postal code, and so does 12E3.
    hasText |=
        (digits > 1 && text.charAt(0) == '0')
            || text.charAt(0) == '+'
            || (digits > 0 && digits < text.length() && isExponentOfCode(text, digits));
    hasNumbers = true;
    return true;
  }

  private static boolean isExponentOfCode(String text, int at) {
    return Character.isLetter(text.charAt(at)) && Character.isDigit(text.charAt(at + 1));
  }

  private boolean takeDate(String text, long line) {
    // Free text is most of a file, and this spares it the patterns.
    if (hasText && !Character.isDigit(text.charAt(0))) {
      return false;
    }
    boolean isDate = dates.take(text, leadingDigits(text), line);
    hasDates |= isDate;
    return isDate;
  }

  private static int leadingDigits(String text) {
    int count = 0;
    while (count < text.length() && text.charAt(count) >= '0' && text.charAt(count) <= '9') {
      count++;
    }
    return count;
  }
}
