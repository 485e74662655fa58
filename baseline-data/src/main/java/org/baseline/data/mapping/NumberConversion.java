package org.baseline.data.mapping;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Notation;
import org.baseline.data.value.NumberSpelling;
import tools.jackson.databind.JsonNode;

/**
 * Reads a number as people write it. With no separator given, it reads only what is unambiguous.
 */
record NumberConversion(List<NumberSpelling> spellings, Fallback fallback)
    implements Transformation {
  static Transformation of(Settings settings) {
    return new NumberConversion(
        settings
            .parsed("decimalSeparator", text -> List.of(spelling(text)))
            .orElse(List.of(NumberSpelling.values())),
        Fallback.of(settings));
  }

  private static NumberSpelling spelling(String separator) {
    return Stream.of(NumberSpelling.values())
        .filter(spelling -> spelling.separator().equals(separator))
        .findAny()
        .orElseThrow(() -> BadValue.of(separator, "is neither a point nor a comma"));
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    budget.spend(10);
    JsonNode value = values.getFirst();
    return value.isNumber()
        ? value
        : fallback.around(value, text -> Decimals.node(read(text, spellingsOf(value))));
  }

  /** Where the mapping leaves it open, a file's column may settle it. */
  private List<NumberSpelling> spellingsOf(JsonNode value) {
    return spellings.size() == 1 ? spellings : Notation.of(value).numbers();
  }

  private static BigDecimal read(String text, List<NumberSpelling> spellings) {
    BigDecimal number = null;
    for (NumberSpelling spelling : spellings) {
      BigDecimal reading = spelling.read(text).orElse(number);
      if (number != null && reading != null && reading.compareTo(number) != 0) {
        throw BadValue.of(
            text,
            "could be %s or %s; set decimalSeparator"
                .formatted(number.toPlainString(), reading.toPlainString()));
      }
      number = reading;
    }
    if (number == null) {
      throw BadValue.of(
          text,
          "is not a number"
              + (spellings.size() == 1
                  ? " with the decimal separator "
                      + BadValue.quote(spellings.getFirst().separator())
                  : ""));
    }
    return number;
  }
}
