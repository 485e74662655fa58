package org.baseline.zk.curve;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.BitSet;
import java.util.function.BiConsumer;

/** A mutable row of points in the form that adds without inversions. All start at infinity. */
final class JacobianRow<G> {
  /** Few enough that a proof waits only a moment for its turn in the pool. */
  private static final int POINTS_PER_TASK = 64;

  private static final int TASKS_AT_ONCE = 4 * Runtime.getRuntime().availableProcessors();

  private final Group<G> group;
  private final Curve curve;
  private final int size;
  private final MemorySegment memory;

  JacobianRow(Group<G> group, int size) {
    this.group = group;
    this.curve = group.curve;
    this.size = size;
    memory = Blst.allocate(Arena.ofAuto(), (long) size * curve.jacobianBytes);
  }

  /** Spreads the indices below {@code count} over the cores, lending each some scratch memory. */
  static void inParallel(int count, BiConsumer<Arena, Integer> work) {
    int tasks = Math.ceilDiv(count, POINTS_PER_TASK);
    for (int done = 0; done < tasks; done += TASKS_AT_ONCE) {
      int first = done;
      Workers.forEach(
          Math.min(TASKS_AT_ONCE, tasks - first),
          task -> {
            // Costly indices lie side by side, so a task takes every so-manyth.
            for (int index = first + task; index < count; index += tasks) {
              try (Arena arena = Arena.ofConfined()) {
                work.accept(arena, index);
              }
            }
          });
    }
  }

  MemorySegment at(int index) {
    return memory.asSlice((long) index * curve.jacobianBytes, curve.jacobianBytes);
  }

  /** Uses the row up. */
  Points<G> toPoints() {
    long width = curve.affineBytes;
    MemorySegment affine = Blst.allocate(Arena.ofAuto(), size * width);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment zero = curve.infinity(arena).asSlice(width);
      MemorySegment generator = curve.toJacobian(arena, curve.generator());
      BitSet infinite = new BitSet();
      for (int index = 0; index < size; index++) {
        if (at(index).asSlice(width).mismatch(zero) < 0) {
          // Infinity would spoil the shared inversion, so the generator holds its place.
          at(index).copyFrom(generator);
          infinite.set(index);
        }
      }
      if (size > 0) {
        curve.allToAffine(arena, affine, memory);
      }
      infinite.stream().forEach(index -> affine.asSlice(index * width, width).fill((byte) 0));
    } finally {
      Reference.reachabilityFence(memory);
    }
    return new Points<>(group, affine);
  }
}
