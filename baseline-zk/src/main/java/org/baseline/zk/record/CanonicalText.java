package org.baseline.zk.record;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/**
 * One text for each value of a field, however a record spells it: values that are equal in a
 * commitment, or to a rule, have the same.
 */
public final class CanonicalText {
  private CanonicalText() {}

  /** A value that does not fit the type is taken as if the field had none. */
  public static String of(FieldType type, JsonNode value) {
    Optional<String> typed =
        switch (type) {
          case INTEGER, DECIMAL -> number(value);
          case DATETIME ->
              value
                  .stringValueOpt()
                  .flatMap(Times::parseDateTime)
                  .map(seconds -> Times.instantOf(seconds).toString());
          // A date has one spelling only.
          case STRING, BOOLEAN, DATE, LIST, OPAQUE -> Optional.empty();
        };
    return typed.orElseGet(() -> untyped(value));
  }

  /** What a text may stand for in a field of any type, beginning with itself. */
  public static List<String> readingsOf(String text) {
    return Stream.of(FieldType.values())
        .map(type -> of(type, StringNode.valueOf(text)))
        .distinct()
        .toList();
  }

  private static String untyped(JsonNode value) {
    if (value.isNumber()) {
      return number(value).orElseGet(value::toString);
    }
    return value.isString() ? value.stringValue() : CanonicalJson.write(value);
  }

  private static Optional<String> number(JsonNode value) {
    return RecordCheck.numberIn(value)
        .filter(number -> !RecordCheck.hasTooManyDigits(number))
        .map(BigDecimal::stripTrailingZeros)
        .map(BigDecimal::toPlainString);
  }
}
