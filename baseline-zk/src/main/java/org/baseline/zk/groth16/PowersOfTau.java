package org.baseline.zk.groth16;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.Consumer;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;

/**
 * The first phase of a set-up, which serves every circuit whose domain has at most n points.
 *
 * @param tau1 the first 2n - 1 powers of tau
 * @param tau2 the first n powers of tau
 * @param alphaTau alpha times the first n powers
 * @param betaTau beta times the first n powers
 */
public record PowersOfTau(
    Points<G1> tau1, Points<G2> tau2, Points<G1> alphaTau, Points<G1> betaTau, Point<G2> beta2) {

  public PowersOfTau {
    int size = tau2.size();
    if (size < 2 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("their number is not a power of two");
    }
    if (tau1.size() != 2 * size - 1 || alphaTau.size() != size || betaTau.size() != size) {
      throw new IllegalArgumentException("the rows disagree on their number");
    }
  }

  /** Checks every point. Whether they are powers is for {@link KeyAudit} to say. */
  public static PowersOfTau fromBytes(byte[] bytes) {
    return read(new ByteArrayInputStream(bytes), bytes.length);
  }

  /** The same for so many bytes of a stream. */
  public static PowersOfTau read(InputStream stream, long length) {
    return Format.POWERS_OF_TAU.read(
        stream,
        length,
        in ->
            new PowersOfTau(
                in.points(G1.GROUP),
                in.points(G2.GROUP),
                in.points(G1.GROUP),
                in.points(G1.GROUP),
                in.point(G2.GROUP)));
  }

  public byte[] toBytes() {
    return written().toBytes();
  }

  /** Hands over the same bytes in small pieces. */
  public void writeTo(Consumer<byte[]> out) {
    written().writeTo(out);
  }

  private Format.Writer written() {
    return Format.POWERS_OF_TAU
        .writer()
        .points(tau1)
        .points(tau2)
        .points(alphaTau)
        .points(betaTau)
        .point(beta2);
  }

  /** Those that a domain of this size needs. */
  public PowersOfTau first(int count) {
    if (count > size()) {
      throw new IllegalArgumentException("there are " + size() + " powers of tau, not " + count);
    }
    return new PowersOfTau(
        tau1.slice(0, 2 * count - 1),
        tau2.slice(0, count),
        alphaTau.slice(0, count),
        betaTau.slice(0, count),
        beta2);
  }

  /** The largest domain that they serve. */
  public int size() {
    return tau2.size();
  }
}
