package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.baseline.zk.field.FrVector;
import org.jspecify.annotations.Nullable;

/** G1 or G2: the only way in for points from outside, each of which it checks. */
public final class Group<G> {
  private static final int BLST_SUCCESS = 0;
  private static final int BLST_BAD_ENCODING = 1;
  private static final int BLST_POINT_NOT_ON_CURVE = 2;

  final Curve curve;

  private final int degree;
  private @Nullable GeneratorTable table;

  Group(int degree) {
    this.degree = degree;
    curve = new Curve(degree);
  }

  public Point<G> generator() {
    return new Point<>(this, curve.generator());
  }

  public Point<G> infinity() {
    return new Point<>(this, MemorySegment.ofArray(new long[curve.affineBytes / Long.BYTES]));
  }

  public int compressedBytes() {
    return curve.compressedBytes;
  }

  /** The size of one point in {@link #fromMontgomery}. */
  public int montgomeryBytes() {
    return curve.affineBytes;
  }

  /** Reads the compressed form of Zcash and of the IETF draft on pairing-friendly curves. */
  public Point<G> fromCompressed(byte[] bytes) {
    if (bytes.length != curve.compressedBytes) {
      throw refusal("is " + curve.compressedBytes + " bytes, not " + bytes.length);
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment affine = Blst.allocate(arena, curve.affineBytes);
      return switch (curve.uncompress(affine, arena.allocateFrom(JAVA_BYTE, bytes))) {
        case BLST_SUCCESS -> checked(arena, affine);
        case BLST_BAD_ENCODING -> throw refusal("has wrong flags or a coordinate out of range");
        case BLST_POINT_NOT_ON_CURVE -> throw offCurve();
        default -> throw outsideSubgroup();
      };
    }
  }

  /** The inverse of {@link Point#coordinates}. */
  public Point<G> fromCoordinates(List<BigInteger> coordinates) {
    if (coordinates.size() != 2 * degree) {
      throw refusal("has " + 2 * degree + " coordinates, not " + coordinates.size());
    }
    if (coordinates.stream().anyMatch(c -> c.signum() < 0 || c.compareTo(BaseField.MODULUS) >= 0)) {
      throw outOfRange();
    }
    long[] limbs =
        coordinates.stream().map(BaseField::toLimbs).flatMapToLong(Arrays::stream).toArray();
    try (Arena arena = Arena.ofConfined()) {
      return checked(arena, arena.allocateFrom(JAVA_LONG, limbs));
    }
  }

  /**
   * Reads affine points whose coordinates are in little-endian Montgomery form, with zeros for
   * infinity. Both blst's memory and circom's files have them so.
   */
  public Points<G> fromMontgomery(byte[] bytes) {
    if (bytes.length % curve.affineBytes != 0) {
      throw refusal("is " + curve.affineBytes + " bytes, and the last is cut short");
    }
    MemorySegment memory = allocate(bytes.length / curve.affineBytes);
    memory.copyFrom(MemorySegment.ofArray(bytes));
    if (!BaseField.allReduced(memory)) {
      throw outOfRange();
    }
    for (long at = 0; at < bytes.length; at += curve.affineBytes) {
      if (!curve.isOnCurve(memory.asSlice(at, curve.affineBytes))) {
        throw offCurve();
      }
    }
    Points<G> points = new Points<>(this, memory);
    if (!SubgroupCheck.passes(points)) {
      throw outsideSubgroup();
    }
    return points;
  }

  public Points<G> points(List<Point<G>> points) {
    MemorySegment memory = allocate(points.size());
    long at = 0;
    for (Point<G> point : points) {
      point.copyTo(memory.asSlice(at, curve.affineBytes));
      at += curve.affineBytes;
    }
    return new Points<>(this, memory);
  }

  /** The generator times each scalar. */
  public Points<G> generatorTimes(FrVector scalars) {
    MemorySegment memory = allocate(scalars.size());
    table().multiply(scalars, memory);
    return new Points<>(this, memory);
  }

  @Override
  public String toString() {
    return "G" + degree;
  }

  Point<G> fromJacobian(Arena arena, MemorySegment jacobian) {
    return new Point<>(this, curve.toAffine(arena, jacobian));
  }

  private synchronized GeneratorTable table() {
    if (table == null) {
      table = new GeneratorTable(curve);
    }
    return table;
  }

  private MemorySegment allocate(int count) {
    return Blst.allocate(Arena.ofAuto(), (long) count * curve.affineBytes);
  }

  private Point<G> checked(Arena arena, MemorySegment affine) {
    if (!curve.isOnCurve(affine)) {
      throw offCurve();
    }
    if (!curve.isInSubgroup(curve.toJacobian(arena, affine))) {
      throw outsideSubgroup();
    }
    return new Point<>(this, affine);
  }

  private IllegalArgumentException outOfRange() {
    return refusal("has a coordinate out of range");
  }

  private IllegalArgumentException offCurve() {
    return refusal("is not on the curve");
  }

  private IllegalArgumentException outsideSubgroup() {
    return refusal("is outside the prime-order subgroup");
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("a " + this + " point " + cause);
  }
}
