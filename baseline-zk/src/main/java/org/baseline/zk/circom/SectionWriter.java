package org.baseline.zk.circom;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/** Writes what {@link SectionReader} reads. */
final class SectionWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** The top bit of both of our primes is clear, so Java adds no sign byte. */
  static byte[] littleEndian(BigInteger modulus) {
    byte[] bigEndian = modulus.toByteArray();
    byte[] reversed = new byte[bigEndian.length];
    for (int at = 0; at < reversed.length; at++) {
      reversed[at] = bigEndian[bigEndian.length - 1 - at];
    }
    return reversed;
  }

  SectionWriter count(int count) {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      out.write(count >>> shift);
    }
    return this;
  }

  SectionWriter longCount(int count) {
    return count(count).count(0);
  }

  SectionWriter bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  SectionWriter field(BigInteger modulus) {
    byte[] prime = littleEndian(modulus);
    return count(prime.length).bytes(prime);
  }

  SectionWriter scalar(Fr scalar) {
    return bytes(FrVector.of(List.of(scalar)).toLittleEndian());
  }

  <G> SectionWriter point(Group<G> group, Point<G> point) {
    return points(group.points(List.of(point)));
  }

  SectionWriter points(Points<?> points) {
    return bytes(points.toMontgomery());
  }

  byte[] toBytes() {
    return out.toByteArray();
  }
}
