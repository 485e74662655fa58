package org.baseline.zk.curve;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;

/**
 * Many short sums of points with public weights: a sparse matrix times a row of points. Terms of a
 * sum that share a weight are added before they are multiplied. That saves over half the work in a
 * Poseidon circuit, where three factors repeat each long linear combination.
 */
public final class SparseSums<G> {
  private record Term<G>(Fr weight, Points<G> points, int index) {}

  private final Group<G> group;
  private final List<List<Term<G>>> sums;

  public SparseSums(Group<G> group, int count) {
    this.group = group;
    sums = Stream.<List<Term<G>>>generate(ArrayList::new).limit(count).toList();
  }

  /** Adds {@code weight} times the point at {@code index} to the sum with that number. */
  public void add(int sum, Fr weight, Points<G> points, int index) {
    sums.get(sum).add(new Term<>(weight, points, index));
  }

  public Points<G> compute() {
    var row = new JacobianRow<>(group, sums.size());
    JacobianRow.inParallel(sums.size(), (arena, sum) -> addUp(arena, sums.get(sum), row.at(sum)));
    return row.toPoints();
  }

  private void addUp(Arena arena, List<Term<G>> terms, MemorySegment total) {
    Curve curve = group.curve;
    Map<Fr, MemorySegment> byWeight = new HashMap<>();
    for (Term<G> term : terms) {
      MemorySegment alike = byWeight.computeIfAbsent(term.weight, _ -> curve.infinity(arena));
      curve.add(alike, alike, curve.toJacobian(arena, term.points.affine(term.index)));
    }
    byWeight.forEach(
        (weight, point) -> {
          curve.multiplyByPublic(arena, point, weight);
          curve.add(total, total, point);
        });
  }
}
