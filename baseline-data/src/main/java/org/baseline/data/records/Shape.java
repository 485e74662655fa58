package org.baseline.data.records;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.baseline.data.read.DataFile;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Cell;
import org.baseline.data.value.DatePattern;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Notation;
import org.baseline.data.value.Scalars;
import org.baseline.data.value.SpreadsheetText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The types that a target wants. A list has the shape of its items. */
public record Shape(Type type, Map<String, Shape> members) {
  /** What a value is converted to. */
  public enum Type {
    STRING,
    INTEGER,
    DECIMAL,
    BOOLEAN,
    DATE,
    DATETIME,
    /** Left as it is, but for its members. */
    OTHER
  }

  private static final int DATE_LENGTH = "2025-03-04".length();

  /** An entity keeps a time as it was given: a day, a moment with its offset, or nothing. */
  private static final Pattern AS_STORED =
      Pattern.compile("(?i)|\\d{4}-\\d\\d-\\d\\d(T[\\d:.]+(Z|[+-]\\d\\d:\\d\\d))?");

  public static Shape of(Type type) {
    return new Shape(type, Map.of());
  }

  public static Shape structure(Map<String, Shape> members) {
    return new Shape(Type.OTHER, members);
  }

  /** Converts in place, and reports each field that cannot be converted. */
  JsonNode fit(JsonNode value, String field, DataFile file, BiConsumer<String, String> misfits) {
    if (value instanceof ArrayNode list) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, fit(list.get(i), field + "/" + i, file, misfits));
      }
    } else if (value instanceof ObjectNode object) {
      for (Map.Entry<String, JsonNode> member : object.properties()) {
        Shape shape = members.get(member.getKey());
        if (shape != null) {
          member.setValue(
              shape.fit(member.getValue(), field + "/" + member.getKey(), file, misfits));
        }
      }
    } else if (!value.isNull() && type != Type.OTHER) {
      try {
        return convert(value, file);
      } catch (BadValue e) {
        misfits.accept(field, e.reason());
      }
    }
    return value;
  }

  /** Of an attribute, whose path has no list marks. */
  Type typeAt(String path) {
    Shape shape = this;
    for (String name : path.split("/", -1)) {
      shape = shape.members.getOrDefault(name, of(Type.OTHER));
    }
    return shape.type;
  }

  static BadValue lostDigits(String text) {
    return BadValue.of(
        text, "has lost digits in a spreadsheet; format the column as text, and export it again");
  }

  private JsonNode convert(JsonNode value, DataFile file) {
    String text = Scalars.text(value);
    if (type == Type.DATETIME && file.isExport() && AS_STORED.matcher(text).matches()) {
      return value;
    }
    boolean dated = type == Type.DATE || type == Type.DATETIME;
    if ((type != Type.STRING && Scalars.isBlank(value))
        || (dated && DateSpelling.standsForNone(text.strip()))) {
      return NullNode.instance;
    }
    return switch (type) {
      case STRING, OTHER -> value.isString() ? value : StringNode.valueOf(text);
      case DECIMAL -> Decimals.node(number(value, text));
      case INTEGER -> Decimals.node(whole(number(value, text), text));
      case BOOLEAN -> flag(text);
      case DATE -> StringNode.valueOf(day(date(value, text, file), text));
      case DATETIME ->
          StringNode.valueOf(
              DatePattern.ISO
                  .read(date(value, text, file), file.zone())
                  .orElseThrow(() -> BadValue.of(text, "is not a date"))
                  .toString());
    };
  }

  private static BigDecimal number(JsonNode value, String text) {
    return value.isNumber()
        ? Decimals.of(value)
        : Notation.of(value).number(text).orElseThrow(() -> BadValue.of(text, "is not a number"));
  }

  private static BigDecimal whole(BigDecimal number, String text) {
    if (SpreadsheetText.hasLostDigits(text)) {
      throw lostDigits(text);
    }
    BigDecimal shortest = number.scale() > 0 ? number.stripTrailingZeros() : number;
    if (shortest.scale() > 0) {
      throw BadValue.of(text, "is not a whole number");
    }
    return shortest;
  }

  private static JsonNode flag(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "1" -> BooleanNode.TRUE;
      case "false", "no", "n", "0" -> BooleanNode.FALSE;
      default -> throw BadValue.of(text, "is neither true nor false");
    };
  }

  private static String date(JsonNode value, String text, DataFile file) {
    return (value instanceof Cell ? Notation.of(value) : file.notation())
        .date(text.strip())
        .orElseThrow(() -> BadValue.of(text, "is not a date"));
  }

  /** Databases export a day as its midnight. Any other time would be lost. */
  private static String day(String moment, String text) {
    String time = moment.substring(DATE_LENGTH);
    if (!time.isEmpty() && !time.equals("T00:00:00") && !time.equals("T00:00:00Z")) {
      throw BadValue.of(text, "has a time of day, where only a date is wanted");
    }
    return moment.substring(0, DATE_LENGTH);
  }
}
