package org.baseline.zk.groth16;

import java.security.SecureRandom;
import java.util.OptionalInt;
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
    if (h.size() < 2 || Integer.bitCount(h.size()) != 1) {
      throw new IllegalArgumentException("the size of its domain is not a power of two");
    }
  }

  /** Checks every point. Whether the key belongs to a circuit is for {@link KeyAudit} to say. */
  public static ProvingKey fromBytes(byte[] bytes) {
    return Format.PROVING_KEY.read(
        bytes,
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
    return verifyingKey
        .writeTo(Format.PROVING_KEY.writer())
        .point(beta1)
        .point(delta1)
        .points(a)
        .points(b1)
        .points(b2)
        .points(privateWires)
        .points(h)
        .toBytes();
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

    Point<G1> proofA = verifyingKey.alpha().add(a.weightedSum(wires)).add(delta1.multiply(r));
    Point<G2> proofB =
        verifyingKey.beta().add(b2.weightedSum(wires)).add(verifyingKey.delta().multiply(s));
    // The paper's B in G1 has a term s * delta, which cancels against the - r * s * delta in C.
    Point<G1> unblindedB = beta1.add(b1.weightedSum(wires));
    Point<G1> proofC =
        new WeightedSum<>(G1.GROUP)
            .add(privateWires, wires.slice(verifyingKey.inputs().size(), wires.size()))
            .add(h, qap.remainderOnOddCoset(wires))
            .compute()
            .add(proofA.multiply(s))
            .add(unblindedB.multiply(r));
    return new Proof(proofA, proofB, proofC);
  }
}
