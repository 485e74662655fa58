package org.baseline.zk.record;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.stream.Stream;

/** How a circuit holds a number or a time: as a count of {@code unit}, in two's complement. */
public record FixedPoint(BigDecimal unit, int width) {
  /**
   * With 14 digits before the point, a quantity times three decimals of scale 4 (price, discount
   * and tax), summed over hundreds of lines, still fits the field.
   */
  private static final int WHOLE_DIGITS = 14;

  private static final FixedPoint INT64 = new FixedPoint(BigDecimal.ONE, 64);

  // Both count seconds from 1970, and are just wide enough for the years 0000 to 9999.
  private static final FixedPoint DAYS = new FixedPoint(BigDecimal.valueOf(86_400), 23);
  private static final FixedPoint NANOSECONDS = new FixedPoint(BigDecimal.valueOf(1, 9), 69);

  /** No wider than the field's {@code min} and {@code max} need. */
  public static FixedPoint of(Field field) {
    FixedPoint full = ofType(field);
    if (field.min() == null && field.max() == null) {
      return full;
    }
    int bits =
        Stream.of(
                requireNonNullElse(field.min(), full.min()),
                requireNonNullElse(field.max(), full.max()))
            .mapToInt(bound -> full.count(bound, RoundingMode.DOWN).bitLength())
            .reduce(1, Math::max);
    return new FixedPoint(full.unit, 1 + bits);
  }

  static FixedPoint ofType(Field field) {
    return switch (field.kind()) {
      case INTEGER -> INT64;
      case DATE -> DAYS;
      case DATETIME -> NANOSECONDS;
      case DECIMAL ->
          new FixedPoint(
              BigDecimal.valueOf(1, field.decimals()),
              1 + BigInteger.TEN.pow(WHOLE_DIGITS + field.decimals()).bitLength());
      case STRING, BOOLEAN, LIST, OPAQUE ->
          throw new IllegalArgumentException(field.name() + " is not a number or a time");
    };
  }

  public BigDecimal min() {
    return unit.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(width - 1))).negate();
  }

  public BigDecimal max() {
    return min().negate().subtract(unit);
  }

  /** The number of units in an amount. */
  public BigInteger count(BigDecimal amount, RoundingMode rounding) {
    return amount.divide(unit, 0, rounding).toBigIntegerExact();
  }

  public boolean holds(BigDecimal amount) {
    return amount.compareTo(min()) >= 0 && amount.compareTo(max()) <= 0;
  }
}
