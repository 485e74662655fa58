package org.baseline.attribute;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A value from a user's document with its place there, so that a refusal can name the field. */
public record Given(JsonNode value, String field) {
  public Given get(String key) {
    if (!isAbsent() && !value.isObject()) {
      throw mustBe("an object");
    }
    return new Given(value.path(key), field.isEmpty() ? key : field + "/" + key);
  }

  /** None, if the value is absent. */
  public List<Given> items() {
    if (!isAbsent() && !value.isArray()) {
      throw mustBe("an array");
    }
    return IntStream.range(0, value.size())
        .mapToObj(i -> new Given(value.get(i), field + "[" + i + "]"))
        .toList();
  }

  /** Left out, or null. */
  public boolean isAbsent() {
    return value.isMissingNode() || value.isNull();
  }

  public <T> Optional<T> ifPresent(Function<Given, T> reading) {
    return isAbsent() ? Optional.empty() : Optional.of(reading.apply(this));
  }

  public String text() {
    if (!value.isString()) {
      throw mustBe("text");
    }
    return value.stringValue();
  }

  /** False, if the value is absent. */
  public boolean flag() {
    if (!isAbsent() && !value.isBoolean()) {
      throw mustBe("true or false");
    }
    return value.booleanValue(false);
  }

  public BigDecimal number() {
    if (!value.isNumber()) {
      throw mustBe("a number");
    }
    return value.decimalValue();
  }

  public BigDecimal number(int least, int most) {
    BigDecimal number = number();
    if (number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw mustBe("from " + least + " to " + most);
    }
    return number;
  }

  public long wholeNumber() {
    if (!value.isIntegralNumber() || !value.canConvertToLong()) {
      throw mustBe("a whole number");
    }
    return value.longValue();
  }

  /** The choice that the value numbers, from 0. */
  public <T> T numbered(List<T> choices) {
    long number = wholeNumber();
    if (number < 0 || number >= choices.size()) {
      throw mustBe("from 0 to " + (choices.size() - 1));
    }
    return choices.get((int) number);
  }

  public String oneOf(String... choices) {
    if (!List.of(choices).contains(value.stringValue(""))) {
      throw mustBe("one of " + String.join(", ", choices));
    }
    return text();
  }

  public AttributePath path() {
    return AttributePath.parse(field, text());
  }

  public Instant moment() {
    return Moments.in(value).orElseThrow(() -> mustBe(Moments.EXPECTED));
  }

  public ObjectNode object() {
    if (value instanceof ObjectNode object) {
      return object;
    }
    throw mustBe("an object");
  }

  public Refusal mustBe(String expected) {
    return wrong(
        value.isMissingNode() ? "is required, and must be " + expected : "must be " + expected);
  }

  public Refusal wrong(String complaint) {
    return field.isEmpty()
        ? new Refusal(ErrorCode.INVALID, "the document " + complaint)
        : Refusal.invalid(field, field + " " + complaint);
  }
}
