package org.baseline.zk.curve;

import static java.lang.foreign.FunctionDescriptor.ofVoid;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/**
 * blst's functions for the curve of G1 or of G2, which differ only in the width of a coordinate.
 * Points are affine (x, y), with zeros for infinity, or Jacobian (X, Y, Z), with Z = 0 for it.
 */
final class Curve {
  final int affineBytes;
  final int jacobianBytes;
  final int compressedBytes;

  private final Blst.Function generator;
  private final Blst.Function fromAffine;
  private final Blst.Function toAffine;
  private final Blst.Function allToAffine;
  private final Blst.Function add;
  private final Blst.Function twice;
  private final Blst.Function negate;
  private final Blst.Function multiply;
  private final Blst.Function sum;
  private final Blst.Function tile;
  private final Blst.Function pippenger;
  private final Blst.Function scratchBytes;
  private final Blst.Function onCurve;
  private final Blst.Function inSubgroup;
  private final Blst.Function compress;
  private final Blst.Function uncompress;

  /** A coordinate lies in the extension of the base field of this degree, 1 or 2. */
  Curve(int degree) {
    compressedBytes = degree * BaseField.BYTES;
    affineBytes = 2 * compressedBytes;
    jacobianBytes = 3 * compressedBytes;

    String prefix = "blst_p" + degree;
    generator = Blst.bind(prefix + "_affine_generator", FunctionDescriptor.of(ADDRESS));
    fromAffine = Blst.bind(prefix + "_from_affine", ofVoid(ADDRESS, ADDRESS));
    toAffine = Blst.bind(prefix + "_to_affine", ofVoid(ADDRESS, ADDRESS));
    allToAffine = Blst.bind(prefix + "s_to_affine", ofVoid(ADDRESS, ADDRESS, JAVA_LONG));
    add = Blst.bind(prefix + "_add_or_double", ofVoid(ADDRESS, ADDRESS, ADDRESS));
    twice = Blst.bind(prefix + "_double", ofVoid(ADDRESS, ADDRESS));
    negate = Blst.bind(prefix + "_cneg", ofVoid(ADDRESS, JAVA_INT));
    multiply = Blst.bind(prefix + "_mult", ofVoid(ADDRESS, ADDRESS, ADDRESS, JAVA_LONG));
    sum = Blst.bind(prefix + "s_add", ofVoid(ADDRESS, ADDRESS, JAVA_LONG));
    tile =
        Blst.bind(
            prefix + "s_tile_pippenger",
            ofVoid(ADDRESS, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG));
    pippenger =
        Blst.bind(
            prefix + "s_mult_pippenger",
            ofVoid(ADDRESS, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG, ADDRESS));
    scratchBytes =
        Blst.bind(
            prefix + "s_mult_pippenger_scratch_sizeof",
            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
    onCurve = Blst.bind(prefix + "_affine_on_curve", FunctionDescriptor.of(JAVA_BOOLEAN, ADDRESS));
    inSubgroup = Blst.bind(prefix + "_in_g" + degree, FunctionDescriptor.of(JAVA_BOOLEAN, ADDRESS));
    compress = Blst.bind(prefix + "_affine_compress", ofVoid(ADDRESS, ADDRESS));
    uncompress =
        Blst.bind(prefix + "_uncompress", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS));
  }

  MemorySegment generator() {
    return ((MemorySegment) generator.call()).reinterpret(affineBytes);
  }

  /** A new Jacobian point at infinity. */
  MemorySegment infinity(Arena arena) {
    return Blst.allocate(arena, jacobianBytes);
  }

  MemorySegment toJacobian(Arena arena, MemorySegment affine) {
    MemorySegment jacobian = infinity(arena);
    fromAffine.call(jacobian, affine);
    return jacobian;
  }

  MemorySegment toAffine(Arena arena, MemorySegment jacobian) {
    MemorySegment affine = Blst.allocate(arena, affineBytes);
    toAffine.call(affine, jacobian);
    return affine;
  }

  /** Converts many points with one inversion. None may be at infinity. */
  void allToAffine(Arena arena, MemorySegment affine, MemorySegment jacobian) {
    allToAffine.call(affine, Blst.contiguous(arena, jacobian), affine.byteSize() / affineBytes);
  }

  void add(MemorySegment out, MemorySegment left, MemorySegment right) {
    add.call(out, left, right);
  }

  void twice(MemorySegment jacobian) {
    twice.call(jacobian, jacobian);
  }

  void negate(MemorySegment jacobian) {
    negate.call(jacobian, 1);
  }

  /** In time that depends on {@code bits} alone. The scalar is little-endian. */
  void multiply(MemorySegment jacobian, MemorySegment scalar, long bits) {
    multiply.call(jacobian, jacobian, scalar, bits);
  }

  /** Quicker for a scalar near zero, on either side, and so not for secrets. */
  void multiplyByPublic(Arena arena, MemorySegment jacobian, Fr scalar) {
    if (scalar.equals(Fr.ONE)) {
      return;
    }
    int bits = scalar.toBigInteger().bitLength();
    Fr opposite = scalar.negate();
    if (opposite.toBigInteger().bitLength() < bits) {
      negate(jacobian);
      multiplyByPublic(arena, jacobian, opposite);
    } else {
      long[] limbs = FrVector.of(List.of(scalar)).toPlainLimbs();
      multiply(jacobian, arena.allocateFrom(JAVA_LONG, limbs), Math.max(1, bits));
    }
  }

  /** Adds up affine points, given by their addresses, sharing inversions between the additions. */
  void sum(MemorySegment out, MemorySegment addresses, long count) {
    if (count == 0) {
      out.fill((byte) 0);
    } else {
      sum.call(out, addresses, count);
    }
  }

  /** One window of Pippenger's method, over two or more points and scalars given by address. */
  void tile(
      MemorySegment out,
      MemorySegment points,
      MemorySegment scalars,
      long count,
      long bits,
      long firstBit,
      long window) {
    try (Arena arena = Arena.ofConfined()) {
      // Signed digits halve the buckets; each has four coordinates and must start as zeros.
      MemorySegment buckets = Blst.allocate(arena, (2L * affineBytes) << (window - 1));
      tile.call(out, points, count, scalars, bits, buckets, firstBit, window);
    }
  }

  /** All windows, for scalars of full length. */
  void pippenger(
      MemorySegment out,
      MemorySegment points,
      MemorySegment scalars,
      long count,
      MemorySegment scratch) {
    pippenger.call(out, points, count, scalars, (long) Fr.MODULUS.bitLength(), scratch);
  }

  long scratchBytes(long count) {
    return (Long) scratchBytes.call(count);
  }

  boolean isOnCurve(MemorySegment affine) {
    return onCurve.test(affine);
  }

  boolean isInSubgroup(MemorySegment jacobian) {
    return inSubgroup.test(jacobian);
  }

  void compress(MemorySegment out, MemorySegment affine) {
    compress.call(out, affine);
  }

  /** Returns blst's error code. */
  int uncompress(MemorySegment affine, MemorySegment compressed) {
    return (Integer) uncompress.call(affine, compressed);
  }
}
