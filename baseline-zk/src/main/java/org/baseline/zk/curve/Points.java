package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.jspecify.annotations.Nullable;

/** An immutable row of points outside the heap, where blst reads them. The collector frees it. */
public final class Points<G> {
  final Group<G> group;
  final @Nullable ShiftTable<G> table;

  private final MemorySegment memory;
  private final BitSet finite = new BitSet();

  Points(Group<G> group, MemorySegment memory) {
    this(group, memory, null);
  }

  private Points(Group<G> group, MemorySegment memory, @Nullable ShiftTable<G> table) {
    this.table = table;
    this.group = group;
    this.memory = memory;
    int limbs = group.curve.affineBytes / Long.BYTES;
    for (int index = size() - 1; index >= 0; index--) {
      for (int limb = 0; limb < limbs && !finite.get(index); limb++) {
        finite.set(index, memory.getAtIndex(JAVA_LONG, (long) index * limbs + limb) != 0);
      }
    }
  }

  public int size() {
    return (int) (memory.byteSize() / group.curve.affineBytes);
  }

  public Point<G> get(int index) {
    return new Point<>(group, affine(index));
  }

  public List<Point<G>> toList() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  /** The points in [from, to), sharing this row's memory. */
  public Points<G> slice(int from, int to) {
    long width = group.curve.affineBytes;
    return new Points<>(group, memory.asSlice(from * width, (to - from) * width));
  }

  /** The sum of each point times its scalar. */
  public Point<G> weightedSum(FrVector scalars) {
    return new WeightedSum<>(group).add(this, scalars).compute();
  }

  /** The same points with a table of their multiples, which makes their weighted sums quicker. */
  public Points<G> tabulated(int window) {
    return new Points<>(group, memory, new ShiftTable<>(this, window));
  }

  /** The memory that such a table takes. */
  public long tableBytes(int window) {
    return (long) finite.cardinality()
        * ShiftTable.digits(Fr.MODULUS.bitLength(), window)
        * group.curve.affineBytes;
  }

  /** Each point times a factor that may be secret. */
  public Points<G> times(Fr factor) {
    return timesPowers(factor, Fr.ONE);
  }

  /** The points times first, first * ratio, first * ratio^2 and so on, which may be secret. */
  public Points<G> timesPowers(Fr first, Fr ratio) {
    FrVector factors = FrVector.geometric(first, ratio, size());
    long[] limbs = factors.toPlainLimbs();
    MemorySegment scalars = Arena.ofAuto().allocateFrom(JAVA_LONG, limbs);
    factors.wipe();
    Arrays.fill(limbs, 0);
    var row = new JacobianRow<>(group, size());
    try {
      JacobianRow.inParallel(
          size(),
          (arena, index) -> {
            MemorySegment point =
                row.at(index).copyFrom(group.curve.toJacobian(arena, affine(index)));
            group.curve.multiply(
                point, scalars.asSlice((long) index * Fr.BYTES), Fr.MODULUS.bitLength());
          });
    } finally {
      scalars.fill((byte) 0);
    }
    return row.toPoints();
  }

  /** The inverse of {@link Group#fromMontgomery}. */
  public byte[] toMontgomery() {
    return memory.toArray(JAVA_BYTE);
  }

  boolean isFinite(int index) {
    return finite.get(index);
  }

  MemorySegment affine(int index) {
    return memory.asSlice((long) index * group.curve.affineBytes, group.curve.affineBytes);
  }

  /** Valid only while this row is reachable, which the caller must ensure. */
  long address(int index) {
    return memory.address() + (long) Objects.checkIndex(index, size()) * group.curve.affineBytes;
  }
}
