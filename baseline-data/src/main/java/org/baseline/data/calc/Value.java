package org.baseline.data.calc;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Regex;

/** What an expression gives. */
sealed interface Value
    permits Exact,
        Value.NotANumber,
        Value.Text,
        Value.Truth,
        Value.Nothing,
        Value.Items,
        Value.Fields,
        Value.Callable,
        Value.Search,
        Value.Moment {

  /** JavaScript's NaN, which here remembers why, in case it ends up as the result. */
  record NotANumber(BadValue cause) implements Value {}

  record Text(String text) implements Value {}

  enum Truth implements Value {
    FALSE,
    TRUE
  }

  enum Nothing implements Value {
    NULL,
    UNDEFINED
  }

  record Items(List<Value> list) implements Value {}

  record Fields(Map<String, Value> map) implements Value {}

  @FunctionalInterface
  non-sealed interface Callable extends Value {
    Value call(Arguments arguments);
  }

  record Search(Regex regex, boolean global) implements Value {}

  /** A Date, which JavaScript lets a formula change in place. */
  final class Moment implements Value {
    OffsetDateTime time;

    Moment(OffsetDateTime time) {
      this.time = time;
    }
  }

  static Value of(boolean truth) {
    return truth ? Truth.TRUE : Truth.FALSE;
  }

  static Value of(String text) {
    return new Text(text);
  }

  static Value of(long number) {
    return Exact.of(BigDecimal.valueOf(number));
  }

  static Value notANumber(String reason) {
    return new NotANumber(new BadValue(reason));
  }

  default boolean isTruthy() {
    return switch (this) {
      case Truth truth -> truth == Truth.TRUE;
      case Exact number -> number.signum() != 0;
      case Text(String text) -> !text.isEmpty();
      case Nothing _, NotANumber _ -> false;
      default -> true;
    };
  }

  default boolean isObject() {
    return this instanceof Items
        || this instanceof Fields
        || this instanceof Search
        || this instanceof Moment;
  }

  default String typeOf() {
    return switch (this) {
      case Exact _, NotANumber _ -> "number";
      case Text _ -> "string";
      case Truth _ -> "boolean";
      case Callable _ -> "function";
      default -> this == Nothing.UNDEFINED ? "undefined" : "object";
    };
  }
}
