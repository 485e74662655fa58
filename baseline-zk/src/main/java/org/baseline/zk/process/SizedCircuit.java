package org.baseline.zk.process;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** One of a step's circuits, with the number of its constraints. */
record SizedCircuit(ProcessCircuit circuit, int constraints) {
  private static final int SMALLEST = 4;
  private static final int GROWTH = 3;

  /** A smaller circuit is worth its keys if it saves a fifth. */
  private static final double WORTH_KEYS = 0.8;

  /**
   * A step's circuits, the smallest first; none if the largest has more constraints than the limit.
   */
  static List<SizedCircuit> allOf(ProcessCircuit any, int limit) {
    int full = any.fullSize();
    OptionalInt largest = any.ofSize(full).blank().constraintCount(limit);
    if (largest.isEmpty()) {
      return List.of();
    }
    var kept = new ArrayList<>(List.of(new SizedCircuit(any.ofSize(full), largest.getAsInt())));
    List<Integer> sizes =
        Stream.iterate(SMALLEST, size -> 2 * size <= full, size -> size * GROWTH).toList();
    for (int size : sizes.reversed()) {
      ProcessCircuit smaller = any.ofSize(size);
      smaller
          .blank()
          .constraintCount((int) (WORTH_KEYS * kept.getFirst().constraints()))
          .ifPresent(count -> kept.addFirst(new SizedCircuit(smaller, count)));
    }
    return kept;
  }

  int step() {
    return circuit.step().index();
  }
}
