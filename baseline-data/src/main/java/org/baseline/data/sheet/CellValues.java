package org.baseline.data.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baseline.data.value.Decimals;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** A workbook stores dates and padded codes as numbers, and only a cell's format tells which. */
final class CellValues {
  static final JsonNode EMPTY = StringNode.valueOf("");

  /** What a spreadsheet shows of the 17 digits that it stores: 0.1 + 0.2 is 0.3. */
  private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

  private static final BigDecimal MILLIS_IN_A_DAY = BigDecimal.valueOf(86_400_000);
  private static final BigDecimal DAYS_TO_YEAR_9999 = BigDecimal.valueOf(2_958_466);
  private static final int HALF_A_MILLISECOND = 500_000;

  /** Texts, colours, locales, padding and fractions of a second say nothing of the kind. */
  private static final Pattern ORNAMENT =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general|standard|(?<=s)[.,]0+");

  private enum Look {
    NUMBER,
    PADDED,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  private record Style(Look look, int digits) {}

  private static final Style PLAIN = new Style(Look.NUMBER, 0);

  private final List<Style> styles;
  private final LocalDateTime dayZero;

  /**
   * @param formatIds the number format of each style
   * @param formats those that are not built in
   */
  CellValues(List<Integer> formatIds, Map<Integer, String> formats, boolean countsFrom1904) {
    var byId = new HashMap<Integer, Style>();
    this.styles =
        formatIds.stream()
            .map(id -> byId.computeIfAbsent(id, _ -> styleOf(id, formats.getOrDefault(id, ""))))
            .toList();
    this.dayZero =
        (countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  static JsonNode text(String text) {
    return StringNode.valueOf(text.strip());
  }

  /** What is too long to be a number stays text, and is refused where a number is wanted. */
  JsonNode number(String written, int styleIndex) {
    Optional<BigDecimal> stored = Decimals.parse(written.strip());
    if (stored.isEmpty()) {
      return text(written);
    }
    Style style = styleAt(styleIndex);
    BigDecimal number = stored.get();
    if (style.look() == Look.NUMBER || number.signum() < 0) {
      return shown(number);
    }
    if (style.look() == Look.PADDED) {
      JsonNode plain = shown(number);
      int zeros = Math.max(0, style.digits() - plain.asString().length());
      return plain.isIntegralNumber() ? text("0".repeat(zeros) + plain.asString()) : plain;
    }
    if (number.compareTo(DAYS_TO_YEAR_9999) >= 0) {
      return shown(number);
    }
    long millis = number.multiply(MILLIS_IN_A_DAY).setScale(0, RoundingMode.HALF_UP).longValue();
    LocalDateTime moment = dayZero.plus(Duration.ofMillis(millis));
    return style.look() == Look.TIME && number.compareTo(BigDecimal.ONE) < 0
        ? text(DateTimeFormatter.ISO_LOCAL_TIME.format(moment))
        : moment(moment, style.look() == Look.DATE);
  }

  /** Of a date that is stored as ISO 8601 text. Its zone, if it names one, is not shown. */
  JsonNode date(String written, int styleIndex) {
    // Excel writes out the error of its floating point, in up to twenty digits.
    String local = written.strip().replaceFirst("(\\.\\d{1,9})\\d*", "$1").replaceFirst("Z$", "");
    try {
      boolean timeAlone = local.indexOf(':') == 2;
      LocalDateTime moment =
          (timeAlone ? LocalTime.parse(local).atDate(LocalDate.EPOCH) : LocalDateTime.parse(local))
              .plusNanos(HALF_A_MILLISECOND)
              .truncatedTo(ChronoUnit.MILLIS);
      return timeAlone
          ? text(DateTimeFormatter.ISO_LOCAL_TIME.format(moment))
          : moment(moment, styleAt(styleIndex).look() != Look.DATE_AND_TIME);
    } catch (DateTimeException _) {
      return text(written);
    }
  }

  /**
   * A spreadsheet keeps 15 digits of a longer number and fills up with zeros. Such a number is
   * given with an exponent, so that it cannot pass for the one that was typed.
   */
  private static JsonNode shown(BigDecimal stored) {
    if (stored.precision() - stored.scale() <= SHOWN.getPrecision()) {
      boolean noisy = stored.precision() > SHOWN.getPrecision();
      return Decimals.node(noisy ? stored.round(SHOWN).stripTrailingZeros() : stored);
    }
    BigDecimal digits = stored.stripTrailingZeros();
    return stored.scale() < 0 || digits.precision() <= SHOWN.getPrecision()
        ? text(digits.round(SHOWN).stripTrailingZeros().toString())
        : Decimals.node(stored);
  }

  private static JsonNode moment(LocalDateTime moment, boolean dayIsEnough) {
    return text(
        dayIsEnough && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? moment.toLocalDate().toString()
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment));
  }

  private Style styleAt(int index) {
    return index >= 0 && index < styles.size() ? styles.get(index) : PLAIN;
  }

  private static Style styleOf(int id, String format) {
    return new Style(format.isEmpty() ? builtIn(id) : lookOf(format), format.length());
  }

  /** Those of ECMA-376, part 1, 18.8.30. */
  private static Look builtIn(int id) {
    return switch (id) {
      case 22 -> Look.DATE_AND_TIME;
      case 18, 19, 20, 21, 32, 33, 45, 47 -> Look.TIME;
      default ->
          (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
              ? Look.DATE
              : Look.NUMBER;
    };
  }

  private static Look lookOf(String format) {
    if (format.matches("00+")) {
      return Look.PADDED;
    }
    String codes =
        ORNAMENT.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
    if (codes.contains("0") || codes.contains("#")) {
      return Look.NUMBER;
    }
    boolean hasTime = codes.contains("h") || codes.contains("s");
    if (codes.contains("d") || codes.contains("y") || codes.contains("mmm")) {
      return hasTime ? Look.DATE_AND_TIME : Look.DATE;
    }
    // Hours in brackets are a duration, which may pass a day.
    return hasTime && !format.matches("(?i).*\\[[hms]+].*") ? Look.TIME : Look.NUMBER;
  }
}
