package org.baseline.zk.poseidon;

import java.math.BigInteger;
import org.baseline.zk.field.Fr;

/**
 * The self-shrinking Grain shift register from which the Poseidon paper derives its constants. Its
 * seed is the instance's parameters, so nobody chose the constants.
 */
final class Grain {
  private static final int LENGTH = 80;
  private static final int[] TAPS = {0, 13, 23, 38, 51, 62};
  private static final int FIELD_BITS = Fr.MODULUS.bitLength();

  private final boolean[] register = new boolean[LENGTH];
  private int position;

  Grain(int width, int fullRounds, int partialRounds) {
    seed(1, 2); // a prime field
    seed(0, 4); // a power map as the S-box
    seed(FIELD_BITS, 12);
    seed(width, 12);
    seed(fullRounds, 10);
    seed(partialRounds, 10);
    seed(-1, 30);
    for (int discarded = 0; discarded < 2 * LENGTH; discarded++) {
      shift();
    }
  }

  /** Draws again until the number is in the field, as for round constants. */
  Fr nextByRejection() {
    BigInteger number = nextNumber();
    while (number.compareTo(Fr.MODULUS) >= 0) {
      number = nextNumber();
    }
    return Fr.of(number);
  }

  /** Reduces the number into the field, as for the matrix. */
  Fr nextByReduction() {
    return Fr.reduce(nextNumber());
  }

  private BigInteger nextNumber() {
    byte[] number = new byte[Fr.BYTES];
    for (int bit = FIELD_BITS - 1; bit >= 0; bit--) {
      if (nextBit()) {
        number[Fr.BYTES - 1 - bit / 8] |= (byte) (1 << (bit % 8));
      }
    }
    return new BigInteger(1, number);
  }

  /** Bits come in pairs, and the second counts only when the first is set. */
  private boolean nextBit() {
    while (!shift()) {
      shift();
    }
    return shift();
  }

  private boolean shift() {
    boolean bit = false;
    for (int tap : TAPS) {
      bit ^= register[(position + tap) % LENGTH];
    }
    push(bit);
    return bit;
  }

  private void seed(int value, int bits) {
    for (int bit = bits - 1; bit >= 0; bit--) {
      push(((value >> bit) & 1) == 1);
    }
  }

  private void push(boolean bit) {
    register[position] = bit;
    position = (position + 1) % LENGTH;
  }
}
