package org.baseline.data.analysis;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.baseline.data.value.DatePattern;
import org.baseline.data.value.NumberSpelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What must stand between a column and a target of some type. */
sealed interface Bridge {
  record Direct() implements Bridge {}

  record Through(String function, String input, String output, JsonNode settings)
      implements Bridge {}

  /** The values are of the right type but can be read in more than one way. */
  record Unsettled(String reason) implements Bridge {}

  record None() implements Bridge {}

  /** With no values to go by, the source's declared type decides. */
  static Bridge between(Column column, Kind declared, Kind target, ZoneId zone) {
    if (column.isEmpty()) {
      boolean fits =
          declared == target
              || declared == Kind.STRING
              || target == Kind.STRING
              || target == Kind.OTHER
              || (declared == Kind.INTEGER && target == Kind.DOUBLE);
      return fits ? new Direct() : new None();
    }
    return switch (target) {
      case OTHER -> new Direct();
      case STRUCTURE -> new None();
      case STRING ->
          column.isAllText() ? new Direct() : new Through("Concatenate", "A", "Result", oneInput());
      case BOOLEAN -> toBoolean(column);
      case INTEGER, DOUBLE -> toNumber(column);
      case DATE, DATETIME -> toDate(column, target, zone);
    };
  }

  /** To a number or a date, from a file's column, whose cells know how they are spelt. */
  static Bridge byColumn(Column column, Kind target, ZoneId zone) {
    return target == Kind.DATE || target == Kind.DATETIME
        ? toDate(column, target, zone, DatePattern.ISO)
        : new Through("NumberConversion", "Input", "Output", settings());
  }

  private static Bridge toBoolean(Column column) {
    if (!column.isBoolean()) {
      return new None();
    }
    String formula =
        "const text = '$A'.toLowerCase(); ['', 'null'].includes(text) ? null : JSON.parse(text)";
    return column.hasText()
        ? new Through("Calc", "A", "Result", oneInput().put("Formula", formula))
        : new Direct();
  }

  private static Bridge toNumber(Column column) {
    List<NumberSpelling> spellings = column.spellings();
    if (spellings.isEmpty()) {
      return new None();
    }
    if (spellings.size() > 1) {
      return new Unsettled(
          "values such as "
              + column.example()
              + " may have a decimal point or a decimal comma; add a NumberConversion with decimalSeparator");
    }
    // Plain digits say nothing of the separator, and later rows may have either.
    ObjectNode settings =
        column.allMatch("[^.,]*")
            ? settings()
            : settings().put("decimalSeparator", spellings.getFirst().separator());
    return column.hasText()
        ? new Through("NumberConversion", "Input", "Output", settings)
        : new Direct();
  }

  private static Bridge toDate(Column column, Kind target, ZoneId zone) {
    List<DatePattern> formats = column.dateFormats();
    if (formats.isEmpty()) {
      return new None();
    }
    if (formats.size() > 1 || isDayOrMonthFirst(column, formats.getFirst())) {
      return new Unsettled(
          "values such as "
              + column.example()
              + " may have the day or the month first; add a DateTimeConversion with the format");
    }
    return toDate(column, target, zone, formats.getFirst());
  }

  private static Bridge toDate(Column column, Kind target, ZoneId zone, DatePattern format) {
    if (column.hasText()
        && column.allMatch(
            target == Kind.DATE
                ? "\\d{4}-\\d\\d-\\d\\d"
                : "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:[\\d.]+(Z|[+-]\\d\\d:\\d\\d)")) {
      return new Direct();
    }
    ObjectNode settings =
        settings().put("timezoneCode", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
    if (!format.equals(DatePattern.ISO)) {
      settings.put("format", format.format());
    }
    return new Through(
        "DateTimeConversion",
        "Input",
        "Output",
        target == Kind.DATE ? settings.put("outputFormat", "YYYY-MM-DD") : settings);
  }

  /** 01/01/2025 reads the same both ways, but the rows that were not sampled will not. */
  private static boolean isDayOrMonthFirst(Column column, DatePattern format) {
    return format.format().matches("DD[/-]MM[/-].*") && column.allMatch("0?(\\d+)[/-]0?\\1[/-].*");
  }

  private static ObjectNode settings() {
    return JsonNodeFactory.instance.objectNode();
  }

  private static ObjectNode oneInput() {
    ObjectNode settings = settings();
    settings.putArray("Inputs").add("A");
    return settings;
  }
}
