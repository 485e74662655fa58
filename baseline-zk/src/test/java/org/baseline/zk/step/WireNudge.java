package org.baseline.zk.step;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.SparseMatrix;
import org.baseline.zk.r1cs.Witness;

/**
 * Adds one to a single wire of a witness that satisfies its system. Only the constraints that read
 * the wire can break, so only those are worked out again.
 */
public final class WireNudge {
  private final Side a;
  private final Side b;
  private final Side c;

  public WireNudge(ConstraintSystem system, Witness honest) {
    a = new Side(system.a(), honest, system.constraintCount());
    b = new Side(system.b(), honest, system.constraintCount());
    c = new Side(system.c(), honest, system.constraintCount());
  }

  public boolean goesUnnoticed(int wire) {
    return Stream.of(a, b, c)
        .flatMap(side -> side.column(wire).keySet().stream())
        .allMatch(
            row -> a.nudged(row, wire).multiply(b.nudged(row, wire)).equals(c.nudged(row, wire)));
  }

  /** One matrix: its value in each row, and its coefficients by wire and then by row. */
  private static final class Side {
    private final FrVector values;
    private final Map<Integer, Map<Integer, Fr>> columns = new HashMap<>();

    Side(SparseMatrix matrix, Witness witness, int rowCount) {
      values = matrix.times(witness.wires(), rowCount);
      for (int term = 0; term < matrix.termCount(); term++) {
        columns
            .computeIfAbsent(matrix.wire(term), _ -> new HashMap<>())
            .merge(matrix.row(term), matrix.coefficient(term), Fr::add);
      }
    }

    Map<Integer, Fr> column(int wire) {
      return columns.getOrDefault(wire, Map.of());
    }

    Fr nudged(int row, int wire) {
      return values.get(row).add(column(wire).getOrDefault(row, Fr.ZERO));
    }
  }
}
