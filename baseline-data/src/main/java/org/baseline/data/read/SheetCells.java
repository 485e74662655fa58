package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.baseline.data.value.Decimals;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** A workbook stores dates and padded codes as numbers, and only a cell's format tells which. */
final class SheetCells {
  /** What a spreadsheet shows of the 17 digits that it stores: 0.1 + 0.2 is 0.3. */
  private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

  private static final BigDecimal MILLIS_IN_A_DAY = BigDecimal.valueOf(86_400_000);
  private static final BigDecimal DAYS_TO_YEAR_9999 = BigDecimal.valueOf(2_958_466);

  private enum Look {
    NUMBER,
    PADDED,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  private final Map<Integer, Look> looks = new HashMap<>();
  private final LocalDateTime dayZero;

  SheetCells(boolean countsFrom1904) {
    this.dayZero =
        (countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  JsonNode read(@Nullable Cell cell) {
    if (cell == null) {
      return Grid.EMPTY;
    }
    return switch (cell.getValue()) {
      case BigDecimal number -> number(cell, Decimals.bounded(number));
      // A formula that was never calculated has no value, which is not the same as an empty one.
      case null -> cell.getType() == CellType.FORMULA ? StringNode.valueOf("#N/A") : Grid.EMPTY;
      case Object other -> StringNode.valueOf(other.toString().strip());
    };
  }

  private JsonNode number(Cell cell, BigDecimal stored) {
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    Look look =
        looks.computeIfAbsent(
            requireNonNullElse(cell.getDataFormatId(), 0), id -> lookOf(id, format));
    boolean noisy = stored.scale() > 0 && stored.precision() > SHOWN.getPrecision();
    BigDecimal number = noisy ? stored.round(SHOWN).stripTrailingZeros() : stored;
    if (look == Look.PADDED && number.signum() >= 0 && number.scale() <= 0) {
      String digits = number.toPlainString();
      return StringNode.valueOf(
          "0".repeat(Math.max(0, format.length() - digits.length())) + digits);
    }
    boolean isDay = number.signum() >= 0 && number.compareTo(DAYS_TO_YEAR_9999) < 0;
    return look == Look.NUMBER || look == Look.PADDED || !isDay
        ? Decimals.node(number)
        : StringNode.valueOf(date(look, stored));
  }

  private String date(Look look, BigDecimal days) {
    long millis = days.multiply(MILLIS_IN_A_DAY).setScale(0, RoundingMode.HALF_UP).longValue();
    LocalDateTime moment = dayZero.plus(Duration.ofMillis(millis));
    if (look == Look.TIME && days.compareTo(BigDecimal.ONE) < 0) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    }
    return look == Look.DATE && moment.toLocalTime().toNanoOfDay() == 0
        ? moment.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
  }

  /** The built-in formats are those of ECMA-376, part 1, 18.8.30. */
  private static Look lookOf(int id, String format) {
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Look.DATE;
    }
    if (format.matches("00+")) {
      return Look.PADDED;
    }
    String codes = format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    boolean hasDay = id == 22 || codes.matches(".*[dy].*");
    boolean hasTime = (id >= 18 && id <= 22) || codes.matches(".*[hs].*");
    if (hasDay) {
      return hasTime ? Look.DATE_AND_TIME : Look.DATE;
    }
    // Hours in brackets are a duration, which may pass a day.
    return hasTime && !format.matches("(?i).*\\[[hms]+].*") ? Look.TIME : Look.NUMBER;
  }
}
