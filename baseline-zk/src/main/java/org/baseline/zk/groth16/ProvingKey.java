package org.baseline.zk.groth16;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.security.SecureRandom;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.curve.WeightedSum;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;

/**
 * What it takes to prove one circuit. It holds no secret, and its points lie outside the heap. With
 * u, v and w a wire's three polynomials at tau:
 *
 * @param a u for each wire
 * @param b1 v for each wire
 * @param b2 v for each wire
 * @param privateWires (beta u + alpha v + w) / delta for each private wire
 * @param h the Lagrange polynomial, on twice the domain, of each odd point, over delta
 */
public record ProvingKey(
    VerifyingKey verifyingKey,
    Point<G1> beta1,
    Point<G1> delta1,
    Points<G1> a,
    Points<G1> b1,
    Points<G2> b2,
    Points<G1> privateWires,
    Points<G1> h) {

  public ProvingKey {
    int wires = verifyingKey.inputs().size() + privateWires.size();
    if (a.size() != wires || b1.size() != wires || b2.size() != wires) {
      throw new IllegalArgumentException("its parts disagree on the number of wires");
    }
    if (delta1.isInfinity()) {
      // Proofs would verify, and their first point would be a fixed function of the witness.
      throw new IllegalArgumentException("its delta is the point at infinity");
    }
    if (h.size() < 2 || Integer.bitCount(h.size()) != 1) {
      throw new IllegalArgumentException("the size of its domain is not a power of two");
    }
  }

  /** Checks every point. Whether the key belongs to a circuit is for {@link KeyAudit} to say. */
  public static ProvingKey fromBytes(byte[] bytes) {
    return read(new ByteArrayInputStream(bytes), bytes.length);
  }

  /** The verifying key at the start of a proving key. The rest is neither read nor checked. */
  public static VerifyingKey readVerifyingKey(InputStream stream, long length) {
    return Format.PROVING_KEY.readStart(stream, length, VerifyingKey::readFrom);
  }

  /** As {@link #fromBytes}, for so many bytes of a stream. */
  public static ProvingKey read(InputStream stream, long length) {
    return Format.PROVING_KEY.read(
        stream,
        length,
        in ->
            new ProvingKey(
                VerifyingKey.readFrom(in),
                in.point(G1.GROUP),
                in.point(G1.GROUP),
                in.points(G1.GROUP),
                in.points(G1.GROUP),
                in.points(G2.GROUP),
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
    return verifyingKey
        .writeTo(Format.PROVING_KEY.writer())
        .point(beta1)
        .point(delta1)
        .points(a)
        .points(b1)
        .points(b2)
        .points(privateWires)
        .points(h);
  }

  /**
   * The same key with tables of its points' multiples. They take as long to make as some ten
   * proofs, and make each later proof quicker.
   */
  public ProvingKey tabulated() {
    int window = tableWindow();
    return new ProvingKey(
        verifyingKey,
        beta1,
        delta1,
        a.tabulated(window),
        b1.tabulated(window),
        b2.tabulated(window),
        privateWires.tabulated(window),
        h.tabulated(window));
  }

  /** The memory that those tables take. */
  public long tableBytes() {
    return Stream.of(a, b1, b2, privateWires, h)
        .mapToLong(row -> row.tableBytes(tableWindow()))
        .sum();
  }

  /** About as many buckets as points, but no more than a core's cache holds. */
  private int tableWindow() {
    return Math.clamp(Integer.numberOfTrailingZeros(h.size()) + 1, 8, 13);
  }

  /** Returns only a proof that verifies: a wrong witness or another circuit is refused. */
  public Proof prove(ConstraintSystem system, Witness witness, SecureRandom random) {
    Proof proof = attempt(Qap.of(system), witness, random);
    if (verifyingKey.verifies(proof, witness.publicInputs())) {
      return proof;
    }
    OptionalInt broken = system.firstBrokenBy(witness);
    throw new IllegalArgumentException(
        broken.isPresent()
            ? "the witness breaks constraint " + broken.getAsInt()
            : "the proving key belongs to another circuit");
  }

  /** The same for a circuit of which only the two factors are known, as from a .zkey file. */
  public Proof prove(Qap qap, Witness witness, SecureRandom random) {
    Proof proof = attempt(qap, witness, random);
    if (!verifyingKey.verifies(proof, witness.publicInputs())) {
      throw new IllegalArgumentException("the witness does not satisfy the key's circuit");
    }
    return proof;
  }

  boolean hasShapeOf(Qap qap) {
    return qap.wireCount() == a.size() && qap.domain().size() == h.size();
  }

  private Proof attempt(Qap qap, Witness witness, SecureRandom random) {
    if (!hasShapeOf(qap)) {
      throw new IllegalArgumentException("the proving key belongs to another circuit");
    }
    if (witness.wireCount() != a.size()) {
      throw new IllegalArgumentException(
          "the witness has %d wires and the circuit %d".formatted(witness.wireCount(), a.size()));
    }
    FrVector wires = witness.wires();
    // These two blind the proof, and are all of its zero knowledge.
    Fr r = Fr.random(random);
    Fr s = Fr.random(random);

    FrVector remainder = qap.remainderOnOddCoset(wires);
    // The longest sums go first, so that the cores finish together.
    Supplier<Point<G2>> sumB2 = new WeightedSum<>(G2.GROUP).add(b2, wires).start();
    Supplier<Point<G1>> sumC =
        new WeightedSum<>(G1.GROUP)
            .add(privateWires, wires.slice(verifyingKey.inputs().size(), wires.size()))
            .add(h, remainder)
            .start();
    Supplier<Point<G1>> sumA = new WeightedSum<>(G1.GROUP).add(a, wires).start();
    Supplier<Point<G1>> sumB1 = new WeightedSum<>(G1.GROUP).add(b1, wires).start();

    Point<G1> proofA = verifyingKey.alpha().add(sumA.get()).add(delta1.multiply(r));
    Point<G2> proofB = verifyingKey.beta().add(sumB2.get()).add(verifyingKey.delta().multiply(s));
    // The paper's B in G1 has a term s * delta, which cancels against the - r * s * delta in C.
    Point<G1> unblindedB = beta1.add(sumB1.get());
    Point<G1> proofC = sumC.get().add(proofA.multiply(s)).add(unblindedB.multiply(r));
    return new Proof(proofA, proofB, proofC);
  }
}
