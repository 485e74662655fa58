package org.baseline.zk.poseidon;

import java.math.BigInteger;

/**
 * The self-shrinking Grain shift register from which the Poseidon paper derives its constants. Its
 * seed is the instance's parameters, so nobody chose the constants.
 */
public final class Grain {
  private static final int LENGTH = 80;
  private static final int[] TAPS = {0, 13, 23, 38, 51, 62};

  private final BigInteger modulus;
  private final boolean[] register = new boolean[LENGTH];
  private int position;

  public Grain(BigInteger modulus, int width, int fullRounds, int partialRounds) {
    this.modulus = modulus;
    seed(1, 2); // a prime field
    seed(0, 4); // a power map as the S-box
    seed(modulus.bitLength(), 12);
    seed(width, 12);
    seed(fullRounds, 10);
    seed(partialRounds, 10);
    seed(-1, 30);
    for (int discarded = 0; discarded < 2 * LENGTH; discarded++) {
      shift();
    }
  }

  /** Draws again until the number is in the field, as for round constants. */
  public BigInteger nextByRejection() {
    BigInteger number = nextNumber();
    while (number.compareTo(modulus) >= 0) {
      number = nextNumber();
    }
    return number;
  }

  /** Reduces the number into the field, as for the matrix. */
  public BigInteger nextByReduction() {
    return nextNumber().mod(modulus);
  }

  private BigInteger nextNumber() {
    byte[] number = new byte[Math.ceilDiv(modulus.bitLength(), Byte.SIZE)];
    for (int bit = modulus.bitLength() - 1; bit >= 0; bit--) {
      if (nextBit()) {
        number[number.length - 1 - bit / 8] |= (byte) (1 << (bit % 8));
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
