package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.baseline.zk.field.FrVector;

/** blst's own multi-scalar multiplication on one thread: the yardstick for {@link WeightedSum}. */
public final class PlainPippenger<G> {
  private final Points<G> points;
  private final MemorySegment scalars;
  private final MemorySegment scratch;

  /** Does all the converting and allocating, so that {@link #compute} is blst's work alone. */
  public PlainPippenger(Points<G> points, FrVector scalars) {
    this.points = points;
    this.scalars =
        Arena.ofAuto().allocateFrom(JAVA_LONG, scalars.slice(0, points.size()).toPlainLimbs());
    scratch = Blst.allocate(Arena.ofAuto(), points.group.curve.scratchBytes(points.size()));
  }

  public Point<G> compute() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment sum = points.group.curve.infinity(arena);
      points.group.curve.pippenger(
          sum,
          Blst.contiguous(arena, points.affine(0)),
          Blst.contiguous(arena, scalars),
          points.size(),
          scratch);
      return points.group.fromJacobian(arena, sum);
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
