package org.baseline.data.read;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Notation;
import org.baseline.data.value.NumberSpelling;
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

  private record Doubt(long line, String text) {}

  private final String name;

  /** The spellings that some value can be read in alone. */
  private final Set<NumberSpelling> numbersShown = EnumSet.noneOf(NumberSpelling.class);

  private final Set<DateSpelling> datesShown = EnumSet.noneOf(DateSpelling.class);
  private boolean hasText;
  private boolean hasFlags;
  private boolean hasNumbers;
  private boolean hasFractions;
  private boolean hasDates;
  private boolean hasDoubtfulComma;
  private @Nullable Doubt firstDoubt;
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
    if (hasText || hasFlags || hasNumbers == hasDates) {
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
    Doubt doubt = firstDoubt;
    if (doubt == null || kind() == Kind.STRING) {
      return Optional.empty();
    }
    try {
      var _ = standard(doubt.text());
      return Optional.empty();
    } catch (BadValue e) {
      return Optional.of("line %d, column %s: %s".formatted(doubt.line(), name, e.reason()));
    }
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
  void settle(ReadOptions options, boolean pointIsUsual) {
    if (numbersShown.isEmpty() && pointIsUsual && !hasDoubtfulComma) {
      numbersShown.add(NumberSpelling.POINT);
    }
    notation =
        new Notation(
            left(options.numbers(), numbersShown, Notation.UNSETTLED.numbers()),
            left(options.dates(), datesShown, Notation.UNSETTLED.dates()));
  }

  private static <W> List<W> left(Optional<W> given, Set<W> shown, List<W> all) {
    return given.map(List::of).orElse(shown.size() == 1 ? List.copyOf(shown) : all);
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
      if (weigh(point, comma, NumberSpelling.POINT, NumberSpelling.COMMA, numbersShown)) {
        hasDoubtfulComma |= text.contains(",");
        doubt(line, text);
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
    Optional<String> dayFirst = DateSpelling.DMY.read(text);
    Optional<String> monthFirst = leadingDigits(text) > 2 ? dayFirst : DateSpelling.MDY.read(text);
    if (weigh(dayFirst, monthFirst, DateSpelling.DMY, DateSpelling.MDY, datesShown)) {
      doubt(line, text);
    }
    hasDates |= dayFirst.isPresent() || monthFirst.isPresent();
    return dayFirst.isPresent() || monthFirst.isPresent();
  }

  /** Notes the way that alone gives a reading. Says true if both do, and they differ. */
  private static <W, V extends Comparable<V>> boolean weigh(
      Optional<V> one, Optional<V> other, W oneWay, W otherWay, Set<W> shown) {
    if (one.isPresent() != other.isPresent()) {
      shown.add(one.isPresent() ? oneWay : otherWay);
      return false;
    }
    return one.isPresent() && one.get().compareTo(other.orElseThrow()) != 0;
  }

  private void doubt(long line, String text) {
    firstDoubt = firstDoubt == null ? new Doubt(line, text) : firstDoubt;
  }

  private static int leadingDigits(String text) {
    int count = 0;
    while (count < text.length() && text.charAt(count) >= '0' && text.charAt(count) <= '9') {
      count++;
    }
    return count;
  }
}
