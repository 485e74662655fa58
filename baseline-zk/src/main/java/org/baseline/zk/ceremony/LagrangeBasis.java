package org.baseline.zk.ceremony;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.Consumer;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.PointPolynomial;
import org.baseline.zk.curve.Points;
import org.baseline.zk.curve.SparseSums;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Format;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.Qap;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.SparseMatrix;

/**
 * Powers of tau turned into the Lagrange polynomials of one domain, at tau. Making it is the slow
 * part of a ceremony, and only the party that drafts the keys needs it: {@link KeyAudit} checks
 * them against the powers themselves.
 *
 * @param odd those of the odd points of twice the domain, as in {@link ProvingKey#h}
 */
public record LagrangeBasis(
    Points<G1> inG1, Points<G2> inG2, Points<G1> timesAlpha, Points<G1> timesBeta, Points<G1> odd) {

  public static LagrangeBasis of(PowersOfTau powers, int size) {
    PowersOfTau needed = powers.first(size);
    Fr back = Domain.covering(size).doubleRoot().inverse();
    return new LagrangeBasis(
        interpolate(needed.tau1().slice(0, size), back),
        interpolate(needed.tau2(), back),
        interpolate(needed.alphaTau(), back),
        interpolate(needed.betaTau(), back),
        odd(needed, back));
  }

  public static LagrangeBasis fromBytes(byte[] bytes) {
    return read(new ByteArrayInputStream(bytes), bytes.length);
  }

  public static LagrangeBasis read(InputStream stream, long length) {
    return Format.LAGRANGE_BASIS.read(
        stream,
        length,
        in ->
            new LagrangeBasis(
                in.points(G1.GROUP),
                in.points(G2.GROUP),
                in.points(G1.GROUP),
                in.points(G1.GROUP),
                in.points(G1.GROUP)));
  }

  public byte[] toBytes() {
    return written().toBytes();
  }

  /** Hands over the same bytes in small pieces. */
  public void writeTo(Consumer<byte[]> out) {
    written().writeTo(out);
  }

  private Format.Writer written() {
    return Format.LAGRANGE_BASIS
        .writer()
        .points(inG1)
        .points(inG2)
        .points(timesAlpha)
        .points(timesBeta)
        .points(odd);
  }

  /** The circuit's key with this delta. */
  ProvingKey key(ConstraintSystem system, PowersOfTau powers, Fr delta) {
    int wires = system.wireCount();
    var a = new SparseSums<>(G1.GROUP, wires);
    var b1 = new SparseSums<>(G1.GROUP, wires);
    var b2 = new SparseSums<>(G2.GROUP, wires);
    var combined = new SparseSums<>(G1.GROUP, wires);
    for (SparseMatrix left : Qap.of(system).left()) {
      addByWire(a, left, inG1);
      addByWire(combined, left, timesBeta);
    }
    addByWire(b1, system.b(), inG1);
    addByWire(b2, system.b(), inG2);
    addByWire(combined, system.b(), timesAlpha);
    addByWire(combined, system.c(), inG1);

    Points<G1> all = combined.compute();
    int publicWires = 1 + system.publicInputCount();
    Fr inverse = delta.inverse();
    return new ProvingKey(
        new VerifyingKey(
            powers.alphaTau().get(0),
            powers.beta2(),
            G2.GROUP.generator(),
            G2.GROUP.generator().multiply(delta),
            all.slice(0, publicWires)),
        powers.betaTau().get(0),
        G1.GROUP.generator().multiply(delta),
        a.compute(),
        b1.compute(),
        b2.compute(),
        all.slice(publicWires, wires).times(inverse),
        odd.times(inverse));
  }

  private static <G> void addByWire(SparseSums<G> sums, SparseMatrix matrix, Points<G> byRow) {
    for (int term = 0; term < matrix.termCount(); term++) {
      sums.add(matrix.wire(term), matrix.coefficient(term), byRow, matrix.row(term));
    }
  }

  /** {@code back} is the inverse of the root of twice the domain. */
  private static <G> Points<G> interpolate(Points<G> powers, Fr back) {
    return new PointPolynomial<>(powers)
        .evaluate(Fr.ONE, back.multiply(back), Fr.of(powers.size()).inverse());
  }

  /** At an odd point x^n is -1, which folds the 2n - 1 powers into n. */
  private static Points<G1> odd(PowersOfTau powers, Fr back) {
    int size = powers.size();
    var folded = new SparseSums<>(G1.GROUP, size);
    for (int power = 0; power < powers.tau1().size(); power++) {
      folded.add(power % size, Fr.of(power < size ? 1 : -1), powers.tau1(), power);
    }
    return new PointPolynomial<>(folded.compute())
        .evaluate(back, back.multiply(back), Fr.of(2L * size).inverse());
  }
}
