package org.baseline.claims.predicates;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.encoding.Percent;
import org.baseline.claims.model.ClaimScope;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A value that a claim gives its predicate. */
@CamelCase
public record PredicateParameter(
    String name, Kind type, boolean required, @Nullable String defaultValue, String description) {

  /** The forms of value. Each value has one spelling, so that equal claims have equal ids. */
  @CamelCase
  @Schema(name = "ParameterType")
  public enum Kind {
    COUNT("a whole number from 1 to 5000"),
    PERCENT("a number from 0 to 100 with at most 8 decimals"),
    AMOUNT("a whole number from 0 that fits 256 bits"),
    ADDRESS("an address: 0x and 40 hexadecimal digits"),
    HASH("a hash: 0x and 64 hexadecimal digits");

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,78}(\\.[0-9]{1,78})?");

    public final String expectation;

    Kind(String expectation) {
      this.expectation = expectation;
    }

    /** Empty if the text is no such value. */
    public Optional<String> canonical(String text) {
      Optional<String> lower = Optional.of(text.toLowerCase(Locale.ROOT));
      return switch (this) {
        case COUNT -> number(text, 1, BigDecimal.valueOf(ClaimScope.Limit.NODES.most), 0);
        case PERCENT -> number(text, 0, Percent.ALL, CanonicalEncoding.SCALE);
        case AMOUNT -> number(text, 0, BigDecimal.TWO.pow(256).subtract(BigDecimal.ONE), 0);
        case ADDRESS -> lower.filter(hex -> hex.matches("0x[0-9a-f]{40}"));
        case HASH -> lower.filter(Hashes::isHash);
      };
    }

    private static Optional<String> number(String text, int least, BigDecimal most, int decimals) {
      return Optional.of(text)
          .filter(NUMBER.asMatchPredicate())
          .map(digits -> new BigDecimal(digits).stripTrailingZeros())
          .filter(value -> value.scale() <= decimals)
          .filter(
              value ->
                  value.compareTo(BigDecimal.valueOf(least)) >= 0 && value.compareTo(most) <= 0)
          .map(BigDecimal::toPlainString);
    }
  }

  static PredicateParameter required(String name, Kind type, String description) {
    return new PredicateParameter(name, type, true, null, description);
  }

  static PredicateParameter optional(
      String name, Kind type, @Nullable String usual, String description) {
    return new PredicateParameter(name, type, false, usual, description);
  }
}
