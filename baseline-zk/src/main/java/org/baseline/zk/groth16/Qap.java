package org.baseline.zk.groth16;

import java.util.List;
import org.baseline.zk.curve.Workers;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.SparseMatrix;

/**
 * A circuit as a quadratic arithmetic program: row i of each matrix holds the polynomials' values
 * at the i-th point of a domain. A prover needs only the two factors, because on that domain the
 * product is their product.
 */
public final class Qap {
  private final int wireCount;
  private final Domain domain;
  private final List<SparseMatrix> left;
  private final SparseMatrix right;

  private Qap(int wireCount, Domain domain, List<SparseMatrix> left, SparseMatrix right) {
    this.wireCount = wireCount;
    this.domain = domain;
    this.left = left;
    this.right = right;
  }

  /**
   * Adds the constraint wire * 0 = 0 for each public wire. That makes their polynomials linearly
   * independent, so a proof is bound even to an input that no constraint reads (Parno, 2015).
   */
  public static Qap of(ConstraintSystem system) {
    int rows = system.constraintCount();
    SparseMatrix.Builder inputRows = SparseMatrix.builder();
    for (int wire = 0; wire <= system.publicInputCount(); wire++) {
      inputRows.add(rows++, wire, Fr.ONE);
    }
    return new Qap(
        system.wireCount(),
        Domain.covering(rows),
        List.of(system.a(), inputRows.build()),
        system.b());
  }

  /** From matrices that already have the rows for the public wires. */
  public static Qap of(int wireCount, Domain domain, SparseMatrix left, SparseMatrix right) {
    if (!left.fits(domain.size(), wireCount) || !right.fits(domain.size(), wireCount)) {
      throw new IllegalArgumentException("a coefficient is for a row or wire that does not exist");
    }
    return new Qap(wireCount, domain, List.of(left), right);
  }

  public int wireCount() {
    return wireCount;
  }

  public Domain domain() {
    return domain;
  }

  /** The left factor is the sum of these. */
  public List<SparseMatrix> left() {
    return left;
  }

  public SparseMatrix right() {
    return right;
  }

  /** The number of coefficients in both factors. */
  public int termCount() {
    return left.stream().mapToInt(SparseMatrix::termCount).sum() + right.termCount();
  }

  FrVector leftByRow(FrVector byWire) {
    FrVector sum = new FrVector(domain.size());
    left.forEach(part -> sum.add(part.times(byWire, domain.size())));
    return sum;
  }

  FrVector leftByWire(FrVector byRow) {
    FrVector sum = new FrVector(wireCount);
    for (SparseMatrix part : left) {
      FrVector byWire = part.transposedTimes(byRow, wireCount);
      sum.add(byWire);
      byWire.wipe();
    }
    return sum;
  }

  /** The values of A * B - C on the odd coset. It is zero on the domain, so they determine it. */
  FrVector remainderOnOddCoset(FrVector wires) {
    List<FrVector> factors =
        Workers.map(2, side -> side == 0 ? leftByRow(wires) : right.times(wires, domain.size()));
    FrVector a = factors.get(0);
    FrVector b = factors.get(1);
    FrVector c = a.copy();
    c.multiply(b);
    List<FrVector> all = List.of(a, b, c);
    Workers.forEach(all.size(), index -> domain.moveToOddCoset(all.get(index)));
    a.multiply(b);
    a.subtract(c);
    return a;
  }
}
