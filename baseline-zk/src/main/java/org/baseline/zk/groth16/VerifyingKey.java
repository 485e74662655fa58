package org.baseline.zk.groth16;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.PairingProduct;
import org.baseline.zk.curve.PairingProduct.Pair;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.jspecify.annotations.Nullable;

/** What it takes to check the proofs of one circuit. Immutable, and prepared for many checks. */
public final class VerifyingKey {
  private final Point<G1> alpha;
  private final Point<G2> beta;
  private final Point<G2> gamma;
  private final Point<G2> delta;
  private final Points<G1> inputs;
  private final PairingProduct alphaBeta;
  private final byte[] bytes;

  /** {@code inputs} has a point for the constant one and for each public input. */
  public VerifyingKey(
      Point<G1> alpha, Point<G2> beta, Point<G2> gamma, Point<G2> delta, Points<G1> inputs) {
    if (alpha.isInfinity() || beta.isInfinity() || gamma.isInfinity() || delta.isInfinity()) {
      throw new IllegalArgumentException("alpha, beta, gamma or delta is at infinity");
    }
    if (delta.equals(gamma)) {
      throw new IllegalArgumentException(
          "delta equals gamma, so anyone could forge proofs; the set-up needs a contribution");
    }
    if (inputs.size() == 0) {
      throw new IllegalArgumentException("the point for the constant wire is missing");
    }
    this.alpha = alpha;
    this.beta = beta;
    this.gamma = gamma;
    this.delta = delta;
    this.inputs = inputs;
    alphaBeta = PairingProduct.over(List.of(new Pair(alpha, beta)));
    bytes = writeTo(Format.VERIFYING_KEY.writer()).toBytes();
  }

  public static VerifyingKey fromBytes(byte[] bytes) {
    return Format.VERIFYING_KEY.read(bytes, VerifyingKey::readFrom);
  }

  /** Checks e(A, B) = e(alpha, beta) e(inputs, gamma) e(C, delta). */
  public boolean verifies(Proof proof, List<Fr> publicInputs) {
    if (publicInputs.size() != publicInputCount()) {
      return false;
    }
    List<Pair> pairs =
        List.of(
            new Pair(proof.a().negate(), proof.b()),
            new Pair(inputs.weightedSum(afterOne(publicInputs)), gamma),
            new Pair(proof.c(), delta));
    return PairingProduct.over(pairs).multiply(alphaBeta).isOne();
  }

  public int publicInputCount() {
    return inputs.size() - 1;
  }

  public Point<G1> alpha() {
    return alpha;
  }

  public Point<G2> beta() {
    return beta;
  }

  public Point<G2> gamma() {
    return gamma;
  }

  public Point<G2> delta() {
    return delta;
  }

  public Points<G1> inputs() {
    return inputs;
  }

  public byte[] toBytes() {
    return bytes.clone();
  }

  /** Alpha, beta, gamma, delta and the inputs' points in the encoding of EIP-2537. */
  public byte[] evmBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List.of(alpha, beta, gamma, delta).forEach(point -> out.writeBytes(point.toEvmBytes()));
    inputs.toList().forEach(point -> out.writeBytes(point.toEvmBytes()));
    return out.toByteArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VerifyingKey that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** The values of the public wires. */
  static FrVector afterOne(List<Fr> publicInputs) {
    FrVector wires = new FrVector(1 + publicInputs.size());
    wires.set(0, Fr.ONE);
    wires.put(1, FrVector.of(publicInputs));
    return wires;
  }

  static VerifyingKey readFrom(Format.Reader in) {
    return new VerifyingKey(
        in.point(G1.GROUP),
        in.point(G2.GROUP),
        in.point(G2.GROUP),
        in.point(G2.GROUP),
        in.points(G1.GROUP));
  }

  Format.Writer writeTo(Format.Writer out) {
    return out.point(alpha).point(beta).point(gamma).point(delta).points(inputs);
  }
}
