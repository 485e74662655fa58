package org.baseline.data.calc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A rational number: a decimal over a positive denominator that shares no factor with it or with
 * ten. So the denominator is 1 exactly when the number can be written out, and 1 / 3 * 3 is 1.
 *
 * @param code the text of an input such as 01307, which stays as written until it is computed with
 */
record Exact(BigDecimal numerator, BigInteger denominator, @Nullable String code)
    implements Value, Comparable<Exact> {
  static final Exact ZERO = of(BigDecimal.ZERO);
  static final Exact ONE = of(BigDecimal.ONE);

  private Exact(BigDecimal numerator, BigInteger denominator) {
    this(numerator, denominator, null);
  }

  Exact withCode(@Nullable String written) {
    return new Exact(numerator, denominator, written);
  }

  static Exact of(BigDecimal decimal) {
    return new Exact(Decimals.bounded(decimal), BigInteger.ONE);
  }

  private static Exact reduced(BigDecimal numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return of(numerator);
    }
    BigInteger common = numerator.unscaledValue().gcd(denominator);
    BigInteger rest = denominator.divide(common).abs();
    BigInteger odd = rest.divide(rest.gcd(BigInteger.TEN.pow(rest.bitLength())));
    Decimals.bounded(new BigDecimal(odd));
    return new Exact(
        Decimals.bounded(numerator.divide(new BigDecimal(denominator.divide(odd)))), odd);
  }

  Exact add(Exact other) {
    return reduced(over(other).add(other.over(this)), denominator.multiply(other.denominator));
  }

  Exact subtract(Exact other) {
    return add(other.negate());
  }

  Exact multiply(Exact other) {
    return reduced(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The divisor must not be zero. */
  Exact divide(Exact other) {
    return reduced(
        over(other).scaleByPowerOfTen(other.numerator.scale()),
        denominator.multiply(other.numerator.unscaledValue()));
  }

  Exact remainder(Exact other) {
    return subtract(divide(other).round(0, RoundingMode.DOWN).multiply(other));
  }

  Exact negate() {
    return new Exact(numerator.negate(), denominator);
  }

  Exact round(int places, RoundingMode mode) {
    if (places < -Decimals.MAX_DIGITS || places > Decimals.MAX_DIGITS) {
      throw new BadValue("a number cannot be rounded to " + places + " places");
    }
    return of(numerator.divide(new BigDecimal(denominator), places, mode));
  }

  BigDecimal round(MathContext digits) {
    return numerator.divide(new BigDecimal(denominator), digits);
  }

  int signum() {
    return numerator.signum();
  }

  boolean isWhole() {
    return isDecimal() && numerator.stripTrailingZeros().scale() <= 0;
  }

  private boolean isDecimal() {
    return denominator.equals(BigInteger.ONE);
  }

  /** The steps that one operation on this number is worth. */
  int cost() {
    return isDecimal()
        ? numerator.precision() / 4
        : 10 + numerator.precision() + denominator.bitLength();
  }

  BigDecimal decimal() {
    if (!isDecimal()) {
      throw new BadValue(
          round(new MathContext(8, RoundingMode.DOWN)).toPlainString()
              + "... has no exact decimal form; round it, as in round($A / $B, 2)");
    }
    return numerator;
  }

  /** The numerator, once the two numbers are over one denominator. */
  private BigDecimal over(Exact other) {
    return other.isDecimal() ? numerator : numerator.multiply(new BigDecimal(other.denominator));
  }

  @Override
  public int compareTo(Exact other) {
    return over(other).compareTo(other.over(this));
  }
}
