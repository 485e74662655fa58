package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.jspecify.annotations.Nullable;

/** An immutable element of G1 or G2. */
public final class Point<G> {
  private static final int EVM_COORDINATE_BYTES = 64;

  private final Group<G> group;
  private final long[] affine;

  Point(Group<G> group, MemorySegment affine) {
    this.group = group;
    this.affine = affine.toArray(JAVA_LONG);
  }

  public boolean isInfinity() {
    return Arrays.stream(affine).allMatch(limb -> limb == 0);
  }

  public Point<G> add(Point<G> other) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment sum = jacobian(arena);
      group.curve.add(sum, sum, other.jacobian(arena));
      return group.fromJacobian(arena, sum);
    }
  }

  public Point<G> negate() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment point = jacobian(arena);
      group.curve.negate(point);
      return group.fromJacobian(arena, point);
    }
  }

  /** Takes the same time for every scalar. */
  public Point<G> multiply(Fr scalar) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment point = jacobian(arena);
      long[] limbs = FrVector.of(List.of(scalar)).toPlainLimbs();
      group.curve.multiply(point, arena.allocateFrom(JAVA_LONG, limbs), Fr.MODULUS.bitLength());
      return group.fromJacobian(arena, point);
    }
  }

  /** x and y, or in G2 x.c0, x.c1, y.c0 and y.c1. All are zero at infinity. */
  public List<BigInteger> coordinates() {
    return IntStream.range(0, affine.length / BaseField.LIMBS)
        .mapToObj(index -> BaseField.fromLimbs(affine, index * BaseField.LIMBS))
        .toList();
  }

  public byte[] toCompressed() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment compressed = arena.allocate(group.curve.compressedBytes);
      group.curve.compress(compressed, affine(arena));
      return compressed.toArray(JAVA_BYTE);
    }
  }

  /** The encoding of EIP-2537: each coordinate in 64 big-endian bytes. */
  public byte[] toEvmBytes() {
    List<BigInteger> coordinates = coordinates();
    ByteBuffer bytes = ByteBuffer.allocate(coordinates.size() * EVM_COORDINATE_BYTES);
    for (BigInteger coordinate : coordinates) {
      byte[] digits = coordinate.toByteArray();
      bytes.position(bytes.position() + EVM_COORDINATE_BYTES - digits.length).put(digits);
    }
    return bytes.array();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point<?> that && Arrays.equals(affine, that.affine);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(affine);
  }

  @Override
  public String toString() {
    return "0x" + HexFormat.of().formatHex(toCompressed());
  }

  void copyTo(MemorySegment target) {
    target.copyFrom(MemorySegment.ofArray(affine));
  }

  private MemorySegment affine(Arena arena) {
    return arena.allocateFrom(JAVA_LONG, affine);
  }

  private MemorySegment jacobian(Arena arena) {
    return group.curve.toJacobian(arena, affine(arena));
  }
}
