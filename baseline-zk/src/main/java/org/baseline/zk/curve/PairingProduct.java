package org.baseline.zk.curve;

import static java.lang.foreign.FunctionDescriptor.ofVoid;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * An immutable product of optimal ate pairings. It is held before the final exponentiation, so that
 * products can be kept and multiplied, and that cost is paid once.
 */
public final class PairingProduct {
  private static final int FP12_BYTES = 12 * BaseField.BYTES;

  private static final Blst.Function ONE =
      Blst.bind("blst_fp12_one", FunctionDescriptor.of(ADDRESS));
  private static final Blst.Function MILLER_LOOPS =
      Blst.bind("blst_miller_loop_n", ofVoid(ADDRESS, ADDRESS, ADDRESS, JAVA_LONG));
  private static final Blst.Function MULTIPLY =
      Blst.bind("blst_fp12_mul", ofVoid(ADDRESS, ADDRESS, ADDRESS));
  private static final Blst.Function FINAL_EXPONENTIATION =
      Blst.bind("blst_final_exp", ofVoid(ADDRESS, ADDRESS));
  private static final Blst.Function IS_ONE =
      Blst.bind("blst_fp12_is_one", FunctionDescriptor.of(JAVA_BOOLEAN, ADDRESS));

  /** The arguments of one pairing. */
  public record Pair(Point<G1> p, Point<G2> q) {}

  private final long[] value;

  private PairingProduct(MemorySegment value) {
    this.value = value.toArray(JAVA_LONG);
  }

  public static PairingProduct over(List<Pair> pairs) {
    // A pairing with infinity is one, which blst's shared loop does not know.
    List<Pair> finite =
        pairs.stream().filter(pair -> !pair.p.isInfinity() && !pair.q.isInfinity()).toList();
    if (finite.isEmpty()) {
      return new PairingProduct(((MemorySegment) ONE.call()).reinterpret(FP12_BYTES));
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment ps = lineUp(arena, G1.GROUP, finite.stream().map(Pair::p).toList());
      MemorySegment qs = lineUp(arena, G2.GROUP, finite.stream().map(Pair::q).toList());
      MemorySegment product = Blst.allocate(arena, FP12_BYTES);
      MILLER_LOOPS.call(product, qs, ps, (long) finite.size());
      return new PairingProduct(product);
    }
  }

  /** Whether e(p1, q1) = e(p2, q2). */
  public static boolean equal(Point<G1> p1, Point<G2> q1, Point<G1> p2, Point<G2> q2) {
    return over(List.of(new Pair(p1, q1), new Pair(p2.negate(), q2))).isOne();
  }

  public PairingProduct multiply(PairingProduct other) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment product = arena.allocateFrom(JAVA_LONG, value);
      MULTIPLY.call(product, product, arena.allocateFrom(JAVA_LONG, other.value));
      return new PairingProduct(product);
    }
  }

  public boolean isOne() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment power = Blst.allocate(arena, FP12_BYTES);
      FINAL_EXPONENTIATION.call(power, arena.allocateFrom(JAVA_LONG, value));
      return IS_ONE.test(power);
    }
  }

  private static <G> MemorySegment lineUp(Arena arena, Group<G> group, List<Point<G>> points) {
    long width = group.curve.affineBytes;
    MemorySegment memory = Blst.allocate(arena, points.size() * width);
    for (int index = 0; index < points.size(); index++) {
      points.get(index).copyTo(memory.asSlice(index * width, width));
    }
    return Blst.contiguous(arena, memory);
  }
}
