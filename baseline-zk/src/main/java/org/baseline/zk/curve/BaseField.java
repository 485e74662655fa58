package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** The field of coordinates, as blst holds it: x * 2^384 mod p in six little-endian limbs. */
public final class BaseField {
  public static final BigInteger MODULUS =
      new BigInteger(
          "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf"
              + "6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
          16);
  public static final int BYTES = 48;

  static final int LIMBS = BYTES / Long.BYTES;

  private static final BigInteger RADIX = BigInteger.ONE.shiftLeft(BYTES * Byte.SIZE);
  private static final BigInteger RADIX_INVERSE = RADIX.modInverse(MODULUS);
  private static final long[] MODULUS_LIMBS = limbsOf(MODULUS);

  private BaseField() {}

  static long[] toLimbs(BigInteger value) {
    return limbsOf(value.multiply(RADIX).mod(MODULUS));
  }

  static BigInteger fromLimbs(long[] limbs, int offset) {
    BigInteger value = BigInteger.ZERO;
    for (int limb = LIMBS - 1; limb >= 0; limb--) {
      value = value.shiftLeft(Long.SIZE).or(unsigned(limbs[offset + limb]));
    }
    return value.multiply(RADIX_INVERSE).mod(MODULUS);
  }

  /** Whether each of the elements in the segment is below p. */
  static boolean allReduced(MemorySegment elements) {
    for (long at = 0; at < elements.byteSize(); at += BYTES) {
      int order = 0;
      for (int limb = LIMBS - 1; limb >= 0 && order == 0; limb--) {
        long word = elements.get(JAVA_LONG, at + (long) limb * Long.BYTES);
        order = Long.compareUnsigned(word, MODULUS_LIMBS[limb]);
      }
      if (order >= 0) {
        return false;
      }
    }
    return true;
  }

  private static long[] limbsOf(BigInteger value) {
    return IntStream.range(0, LIMBS)
        .mapToLong(limb -> value.shiftRight(Long.SIZE * limb).longValue())
        .toArray();
  }

  private static BigInteger unsigned(long word) {
    return BigInteger.valueOf(word >>> 1).shiftLeft(1).or(BigInteger.valueOf(word & 1));
  }
}
