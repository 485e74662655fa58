package org.baseline.zk.circuit;

import java.math.BigInteger;
import org.baseline.zk.field.Fr;

/** Division of whole numbers, with a half rounded up. */
public final class Quotient {
  private Quotient() {}

  /**
   * The q with 0 <= 2n + d - 2dq < 2d, for a dividend n from zero up and a divisor d from one up.
   * The caller sees to it that the two widths add up to less than 253, so nothing can wrap.
   *
   * @param divisorBits enough for any divisor
   * @param quotientBits enough for any result
   */
  public static Signal rounded(
      Circuit circuit, Signal dividend, Signal divisor, int divisorBits, int quotientBits) {
    Signal raised = dividend.plus(dividend).plus(divisor);
    Signal doubled = divisor.plus(divisor);
    BigInteger by = doubled.value().toBigInteger().max(BigInteger.ONE);
    Signal quotient = circuit.secret(Fr.of(raised.value().toBigInteger().divide(by)));
    Signal remainder = raised.minus(circuit.multiply(doubled, quotient));
    requireBits(circuit, quotient, quotientBits);
    requireBits(circuit, remainder, divisorBits + 1);
    requireBits(circuit, doubled.minus(Signal.ONE).minus(remainder), divisorBits + 1);
    return quotient;
  }

  /** From 0 to 2^bits - 1. */
  private static void requireBits(Circuit circuit, Signal value, int bits) {
    int width = Math.max(2, bits);
    Signal centred = value.minus(Signal.constant(SignedBits.powerOfTwo(width - 1)));
    var _ = SignedBits.of(circuit, centred, width, Signal.ONE);
  }
}
