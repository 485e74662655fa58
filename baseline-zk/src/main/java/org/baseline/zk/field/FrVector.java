package org.baseline.zk.field;

import static org.baseline.zk.field.Montgomery.LIMBS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mutable vector of field elements in one array. Arithmetic works in place and allocates nothing
 * for an element, which is what the prover's inner loops need.
 */
public final class FrVector {
  final long[] limbs;

  /** All zeros. */
  public FrVector(int size) {
    this(new long[Math.multiplyExact(size, LIMBS)]);
  }

  private FrVector(long[] limbs) {
    this.limbs = limbs;
  }

  public static FrVector of(List<Fr> elements) {
    FrVector vector = new FrVector(elements.size());
    int index = 0;
    for (Fr element : elements) {
      vector.set(index++, element);
    }
    return vector;
  }

  /** first, first * ratio, first * ratio^2 and so on. */
  public static FrVector geometric(Fr first, Fr ratio, int size) {
    FrVector vector = new FrVector(size);
    if (size > 0) {
      vector.set(0, first);
    }
    for (int at = LIMBS; at < vector.limbs.length; at += LIMBS) {
      Montgomery.multiply(vector.limbs, at - LIMBS, ratio.limbs, 0, vector.limbs, at);
    }
    return vector;
  }

  /**
   * Random 128-bit weights for checking many equations as one: a false equation survives with
   * probability 2^-128 (Bellare, Garay and Rabin, 1998).
   */
  public static FrVector randomWeights(int size, SecureRandom random) {
    byte[] bytes = new byte[Math.multiplyExact(size, 2 * Long.BYTES)];
    random.nextBytes(bytes);
    LongBuffer words = ByteBuffer.wrap(bytes).asLongBuffer();
    FrVector weights = new FrVector(size);
    for (int at = 0; at < weights.limbs.length; at += LIMBS) {
      words.get(weights.limbs, at, 2);
      Montgomery.enter(weights.limbs, at, weights.limbs, at);
    }
    return weights;
  }

  /** Reads elements of 32 little-endian bytes each, and refuses any outside the field. */
  public static FrVector fromLittleEndian(byte[] bytes) {
    if (bytes.length % Fr.BYTES != 0) {
      throw new IllegalArgumentException("field elements are 32 bytes each");
    }
    FrVector vector = new FrVector(bytes.length / Fr.BYTES);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(vector.limbs);
    for (int at = 0; at < vector.limbs.length; at += LIMBS) {
      if (!Montgomery.isBelowModulus(vector.limbs, at)) {
        throw Fr.outOfRange();
      }
      Montgomery.enter(vector.limbs, at, vector.limbs, at);
    }
    return vector;
  }

  public byte[] toLittleEndian() {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(size(), Fr.BYTES));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(toPlainLimbs());
    return bytes.array();
  }

  /** Each element as a plain number of four limbs, least significant first. */
  public long[] toPlainLimbs() {
    long[] plain = new long[limbs.length];
    for (int at = 0; at < limbs.length; at += LIMBS) {
      Montgomery.leave(limbs, at, plain, at);
    }
    return plain;
  }

  public List<Fr> toList() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  public int size() {
    return limbs.length / LIMBS;
  }

  public Fr get(int index) {
    long[] element = new long[LIMBS];
    System.arraycopy(limbs, index * LIMBS, element, 0, LIMBS);
    return new Fr(element);
  }

  public void set(int index, Fr value) {
    System.arraycopy(value.limbs, 0, limbs, index * LIMBS, LIMBS);
  }

  public FrVector copy() {
    return new FrVector(limbs.clone());
  }

  /** A copy of the elements in [from, to), with zeros for those past the end. */
  public FrVector slice(int from, int to) {
    return new FrVector(Arrays.copyOfRange(limbs, from * LIMBS, to * LIMBS));
  }

  /** Overwrites the elements from {@code index} on with all of {@code source}. */
  public void put(int index, FrVector source) {
    System.arraycopy(source.limbs, 0, limbs, index * LIMBS, source.limbs.length);
  }

  public void add(FrVector other) {
    requireSameSize(other);
    for (int at = 0; at < limbs.length; at += LIMBS) {
      Montgomery.add(limbs, at, other.limbs, at, limbs, at);
    }
  }

  public void subtract(FrVector other) {
    requireSameSize(other);
    for (int at = 0; at < limbs.length; at += LIMBS) {
      Montgomery.subtract(limbs, at, other.limbs, at, limbs, at);
    }
  }

  /** Element by element. */
  public void multiply(FrVector other) {
    requireSameSize(other);
    for (int at = 0; at < limbs.length; at += LIMBS) {
      Montgomery.multiply(limbs, at, other.limbs, at, limbs, at);
    }
  }

  public void scale(Fr factor) {
    for (int at = 0; at < limbs.length; at += LIMBS) {
      Montgomery.multiply(limbs, at, factor.limbs, 0, limbs, at);
    }
  }

  /** For every k, adds {@code factors[k] * source[from[k]]} to the element {@code to[k]}. */
  public void accumulate(int[] to, FrVector factors, FrVector source, int[] from) {
    long[] product = new long[LIMBS];
    for (int k = 0; k < to.length; k++) {
      Montgomery.multiply(factors.limbs, k * LIMBS, source.limbs, from[k] * LIMBS, product, 0);
      Montgomery.add(limbs, to[k] * LIMBS, product, 0, limbs, to[k] * LIMBS);
    }
  }

  /** Overwrites a secret with zeros. */
  public void wipe() {
    Arrays.fill(limbs, 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrVector that && Arrays.equals(limbs, that.limbs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limbs);
  }

  private void requireSameSize(FrVector other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException("vectors of " + size() + " and " + other.size());
    }
  }
}
