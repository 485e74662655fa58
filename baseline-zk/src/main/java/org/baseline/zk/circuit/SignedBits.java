package org.baseline.zk.circuit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;

/**
 * A signal proved to be an integer of so many bits in two's complement, at one constraint a bit.
 * Zero has all its wires zero, which costs the prover nothing.
 */
public final class SignedBits {
  /** 2^254 is below the modulus, so up to this width an element has at most one set of bits. */
  public static final int MAX_WIDTH = 254;

  private static final List<Fr> POWERS_OF_TWO =
      Stream.iterate(Fr.ONE, power -> power.add(power)).limit(MAX_WIDTH + 1).toList();

  private final Signal value;
  private final List<Signal> bits;

  private SignedBits(Signal value, List<Signal> bits) {
    this.value = value;
    this.bits = bits;
  }

  /** Requires -2^(width-1) <= value < 2^(width-1), and zero unless the bit {@code allowed} is 1. */
  public static SignedBits of(Circuit circuit, Signal value, int width, Signal allowed) {
    if (width < 2 || width > MAX_WIDTH) {
      throw new IllegalArgumentException("cannot range-check " + width + " bits");
    }
    BigInteger offset = value.value().add(powerOfTwo(width - 1)).toBigInteger();
    BigInteger pattern = offset.flipBit(width - 1);
    List<Signal> bits = new ArrayList<>(width);
    List<Signal> weighted = new ArrayList<>(width);
    for (int i = 1; i < width; i++) {
      Signal bit = circuit.secretBit(pattern.testBit(i), allowed);
      bits.add(bit);
      weighted.add(bit.times(i == width - 1 ? powerOfTwo(i).negate() : powerOfTwo(i)));
    }
    // The lowest bit is whatever the others leave, which saves the constraint that adds them up.
    Signal lowest = value.minus(Signal.sum(weighted));
    circuit.requireBit(lowest, allowed);
    bits.addFirst(lowest);
    return new SignedBits(value, bits);
  }

  public static Fr powerOfTwo(int exponent) {
    return POWERS_OF_TWO.get(exponent);
  }

  public int width() {
    return bits.size();
  }

  public Signal isNegative() {
    return bits.getLast();
  }

  /** The same bits read without a sign: from 0 to 2^width - 1. */
  public Signal unsigned() {
    return value.plus(isNegative().times(powerOfTwo(width())));
  }

  /**
   * Whether the value is below a constant. Compares from the low end, a whole run of the constant's
   * equal bits at a time, for at most two constraints a run.
   */
  public Signal isBelow(Circuit circuit, BigInteger bound) {
    // Adding 2^(width-1) to both sides flips the sign bit and makes the comparison unsigned.
    BigInteger limit = bound.add(BigInteger.ONE.shiftLeft(width() - 1));
    if (limit.signum() <= 0 || limit.bitLength() > width()) {
      return Signal.constant(limit.signum() > 0);
    }
    Signal below = Signal.ZERO;
    int i = 0;
    while (i < width()) {
      boolean ones = limit.testBit(i);
      List<Signal> reasons = new ArrayList<>(List.of(below));
      for (; i < width() && limit.testBit(i) == ones; i++) {
        reasons.add(i == width() - 1 ? bits.get(i) : bits.get(i).not());
      }
      // Under ones, any clear bit decides. Under zeros, all must be clear and the rest decides.
      below = ones ? circuit.any(reasons) : circuit.all(reasons);
    }
    return below;
  }
}
