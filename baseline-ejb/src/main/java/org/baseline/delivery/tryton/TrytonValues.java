package org.baseline.delivery.tryton;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/** Tryton's own spelling of decimals, days and units. */
final class TrytonValues {
  /** By the symbols of Tryton's standard units, the codes of UN/ECE Recommendation 20. */
  private static final Map<String, List<String>> UNITS =
      Map.ofEntries(
          Map.entry("u", List.of("C62", "EA", "H87", "NAR")),
          Map.entry("kg", List.of("KGM")),
          Map.entry("g", List.of("GRM")),
          Map.entry("lb", List.of("LBR")),
          Map.entry("m", List.of("MTR")),
          Map.entry("cm", List.of("CMT")),
          Map.entry("mm", List.of("MMT")),
          Map.entry("km", List.of("KMT")),
          Map.entry("ft", List.of("FOT")),
          Map.entry("m²", List.of("MTK")),
          Map.entry("m³", List.of("MTQ")),
          Map.entry("l", List.of("LTR")),
          Map.entry("min", List.of("MIN")),
          Map.entry("h", List.of("HUR")),
          Map.entry("d", List.of("DAY")));

  private TrytonValues() {}

  static Map<String, Object> of(BigDecimal amount) {
    return Map.of("__class__", "Decimal", "decimal", amount.toPlainString());
  }

  static Map<String, Object> of(LocalDate day) {
    return Map.of(
        "__class__",
        "date",
        "year",
        day.getYear(),
        "month",
        day.getMonthValue(),
        "day",
        day.getDayOfMonth());
  }

  static Map<String, Object> midnightOf(LocalDate day) {
    var moment = new HashMap<>(of(day));
    moment.putAll(
        Map.of("__class__", "datetime", "hour", 0, "minute", 0, "second", 0, "microsecond", 0));
    return moment;
  }

  static BigDecimal decimal(JsonNode value) {
    return new BigDecimal(value.path("decimal").asString());
  }

  static LocalDate day(JsonNode value) {
    return LocalDate.of(
        value.path("year").asInt(), value.path("month").asInt(), value.path("day").asInt());
  }

  static String codeOfUnit(String symbol) {
    return Optional.ofNullable(UNITS.get(symbol))
        .orElseThrow(
            () -> new Refusal(ErrorCode.INVALID, "the unit " + symbol + " has no standard code"))
        .getFirst();
  }

  static String symbolOfUnit(String code) {
    return UNITS.entrySet().stream()
        .filter(unit -> unit.getValue().contains(code))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () -> new Refusal(ErrorCode.INVALID, "Tryton has no standard unit for " + code));
  }
}
