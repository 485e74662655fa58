package org.baseline.zk.field;

import static org.baseline.zk.field.Montgomery.LIMBS;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The n-th roots of unity for a power of two n, with the radix-2 FFT over them (Cooley and Tukey,
 * 1965). Transforms work in place.
 */
public final class Domain {
  /** The field has roots of order 2^32; this keeps every array within Java's limits. */
  public static final int MAX_SIZE = 1 << 24;

  /** The least non-residue. snarkjs derives its roots from it, so its keys depend on the choice. */
  private static final Fr NON_RESIDUE = Fr.of(5);

  private static final Map<Integer, Domain> BY_SIZE = new ConcurrentHashMap<>();

  private final int size;
  private final Fr sizeInverse;
  private final Fr oddShift;
  private final FrVector twiddles;

  private Domain(int size) {
    this.size = size;
    sizeInverse = Fr.of(size).inverse();
    oddShift = NON_RESIDUE.pow(Fr.MODULUS.divide(BigInteger.valueOf(2L * size)));
    twiddles = FrVector.geometric(Fr.ONE, oddShift.multiply(oddShift), size / 2);
  }

  /** The smallest domain with at least so many points, and at least two. */
  public static Domain covering(int points) {
    if (points > MAX_SIZE) {
      throw new IllegalArgumentException(points + " points are more than " + MAX_SIZE);
    }
    int size = points <= 2 ? 2 : Integer.highestOneBit(points - 1) << 1;
    return BY_SIZE.computeIfAbsent(size, Domain::new);
  }

  public int size() {
    return size;
  }

  /** The root of unity of order 2n whose square is w. */
  public Fr doubleRoot() {
    return oddShift;
  }

  /** From a polynomial's coefficients to its values at 1, w, w^2 and so on. */
  public void evaluate(FrVector vector) {
    if (vector.size() != size) {
      throw new IllegalArgumentException(vector.size() + " values for a domain of " + size);
    }
    long[] x = vector.limbs;
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      int reversed = Integer.reverse(i) >>> shift;
      if (i < reversed) {
        swap(x, i, reversed);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      butterflies(x, half);
    }
  }

  /** The inverse of {@link #evaluate}. */
  public void interpolate(FrVector vector) {
    evaluateAtInverses(vector);
    vector.scale(sizeInverse);
  }

  /** From a polynomial's values here to its values at the odd powers of the 2n-th root. */
  public void moveToOddCoset(FrVector vector) {
    evaluateAtInverses(vector);
    vector.multiply(FrVector.geometric(sizeInverse, oddShift, size));
    evaluate(vector);
  }

  private void evaluateAtInverses(FrVector vector) {
    evaluate(vector);
    for (int i = 1; i < size / 2; i++) {
      swap(vector.limbs, i, size - i);
    }
  }

  private void butterflies(long[] x, int half) {
    long[] product = new long[LIMBS];
    int twiddleStride = size / (2 * half) * LIMBS;
    for (int block = 0; block < size; block += 2 * half) {
      for (int k = 0; k < half; k++) {
        int even = (block + k) * LIMBS;
        int odd = even + half * LIMBS;
        if (k == 0) {
          System.arraycopy(x, odd, product, 0, LIMBS);
        } else {
          Montgomery.multiply(x, odd, twiddles.limbs, k * twiddleStride, product, 0);
        }
        Montgomery.subtract(x, even, product, 0, x, odd);
        Montgomery.add(x, even, product, 0, x, even);
      }
    }
  }

  private static void swap(long[] x, int i, int j) {
    for (int limb = 0; limb < LIMBS; limb++) {
      long kept = x[i * LIMBS + limb];
      x[i * LIMBS + limb] = x[j * LIMBS + limb];
      x[j * LIMBS + limb] = kept;
    }
  }
}
