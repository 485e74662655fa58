package org.baseline.data.value;

import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Single JSON values as text. */
public final class Scalars {
  /** Keeps every digit of the numbers that it reads. */
  public static final JsonMapper EXACT_JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .build();

  private Scalars() {}

  public static boolean isAbsent(JsonNode value) {
    return value.isNull() || value.isMissingNode();
  }

  /** Exports write a missing number or date as nothing, or as the word NULL. */
  public static boolean isBlank(JsonNode value) {
    return isAbsent(value)
        || (value.isString()
            && (value.stringValue().isBlank() || value.stringValue().equals("NULL")));
  }

  /** Null is the empty text, and a number keeps its digits. */
  public static String text(JsonNode value) {
    if (value.isContainer()) {
      throw new BadValue(
          (value.isArray() ? "a list" : "a structure") + " stands where one value is needed");
    }
    if (value.isNumber()) {
      return Decimals.of(value).toPlainString();
    }
    return isAbsent(value) ? "" : value.asString();
  }
}
