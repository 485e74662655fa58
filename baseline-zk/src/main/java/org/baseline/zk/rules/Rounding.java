package org.baseline.zk.rules;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Quotient;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;

/**
 * A quotient rounded half away from zero, as a division of whole numbers: both sides are raised to
 * the scale at which a unit of the result is one.
 */
record Rounding(Type dividend, Type divisor, int decimals) {
  /** Zero is in, since it is the result for a divisor that is zero in a branch not taken. */
  Type result() {
    BigDecimal largest = new BigDecimal(largestQuotient(), decimals);
    boolean mayBeNegative = dividend.min().signum() < 0 || divisor.min().signum() < 0;
    return new Type(
        Type.Kind.NUMBER, mayBeNegative ? largest.negate() : BigDecimal.ZERO, largest, decimals);
  }

  /** The bits of the largest value that a dishonest prover could bring about. */
  int width() {
    return 3
        + Math.max(
            largest(dividend, dividendFactor()).bitLength(),
            divisorBits() + Math.max(2, largestQuotient().bitLength()));
  }

  /** The caller sees to a divisor that is zero, which counts as the smallest here. */
  Signal of(Circuit circuit, Signal above, Signal below) {
    if (divisor.isConstant() && largest(divisor, divisorFactor()).equals(BigInteger.ONE)) {
      return above.times(dividendFactor().multiply(BigInteger.valueOf(divisor.min().signum())));
    }
    Signal aboveSign = signOf(circuit, above, dividend);
    Signal belowSign = signOf(circuit, below, divisor);
    Signal by = circuit.multiply(below, belowSign).plus(circuit.isNonZero(below).not());
    Signal quotient =
        Quotient.rounded(
            circuit,
            circuit.multiply(above, aboveSign).times(dividendFactor()),
            by.times(divisorFactor()),
            divisorBits(),
            largestQuotient().bitLength());
    return circuit.multiply(quotient, circuit.multiply(aboveSign, belowSign));
  }

  /** One, or minus one for a value below zero. */
  static Signal signOf(Circuit circuit, Signal value, Type type) {
    if (type.min().signum() >= 0 || type.max().signum() < 0) {
      return type.min().signum() >= 0 ? Signal.ONE : Signal.ONE.negate();
    }
    Signal negative =
        SignedBits.of(circuit, value, Math.max(2, type.width()), Signal.ONE).isNegative();
    return negative.not().minus(negative);
  }

  private BigInteger largestQuotient() {
    BigInteger smallest =
        divisor.isConstant() ? largest(divisor, divisorFactor()) : divisorFactor();
    return largest(dividend, dividendFactor()).divide(smallest).add(BigInteger.ONE);
  }

  private int divisorBits() {
    return largest(divisor, divisorFactor()).bitLength();
  }

  private BigInteger dividendFactor() {
    return BigInteger.TEN.pow(Math.max(0, decimals + divisor.scale() - dividend.scale()));
  }

  private BigInteger divisorFactor() {
    return BigInteger.TEN.pow(Math.max(0, dividend.scale() - decimals - divisor.scale()));
  }

  private static BigInteger largest(Type type, BigInteger factor) {
    return type.scaled(type.absolute().max()).multiply(factor);
  }
}
