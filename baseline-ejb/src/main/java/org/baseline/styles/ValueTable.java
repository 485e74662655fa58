package org.baseline.styles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.attribute.AttributePath;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Type 3, a mapping: the value of the first option that the attribute matches. */
record ValueTable(AttributePath field, List<Option> options) implements Calculation.Item {
  /** Both ends are included. */
  record Range(BigDecimal from, BigDecimal to) {
    private static final Pattern FORM = Pattern.compile("(.*?\\d) *- *(.+)");
    private static final int LONGEST = 200;

    /** Reads {@code 5}, {@code 1-5} and {@code -5--1}. */
    static Optional<Range> parse(String text) {
      Matcher ends = FORM.matcher(text);
      if (text.length() > LONGEST || !ends.matches()) {
        return Kind.decimal(text).map(only -> new Range(only, only));
      }
      return Kind.decimal(ends.group(1))
          .flatMap(
              one ->
                  Kind.decimal(ends.group(2))
                      .map(other -> new Range(one.min(other), one.max(other))));
    }

    boolean holds(BigDecimal number) {
      return from.compareTo(number) <= 0 && number.compareTo(to) <= 0;
    }
  }

  record Option(String text, @Nullable Range range, String applied) {
    Option(String text, String applied) {
      this(text, Range.parse(text).orElse(null), applied);
    }

    /** Text is compared as it is, so the postal code 01307 is not 1307. */
    boolean matches(JsonNode value) {
      return value.isNumber()
          ? range != null && range.holds(value.decimalValue())
          : text.equals(value.asString());
    }
  }

  @Override
  public Optional<String> resolve(Styled styled, Kind kind) {
    return styled
        .scalar(field)
        .flatMap(value -> options.stream().filter(option -> option.matches(value)).findFirst())
        .map(Option::applied);
  }
}
