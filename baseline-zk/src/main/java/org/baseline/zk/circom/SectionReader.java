package org.baseline.zk.circom;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/** Reads little-endian values, and allocates no more than the bytes at hand can justify. */
final class SectionReader {
  private final ByteBuffer buffer;

  SectionReader(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int count() {
    require(Integer.BYTES);
    int count = buffer.getInt();
    if (count < 0) {
      throw new IllegalArgumentException("a count is too large");
    }
    return count;
  }

  long longCount() {
    require(Long.BYTES);
    return buffer.getLong();
  }

  byte[] bytes(long count) {
    require(count);
    byte[] bytes = new byte[(int) count];
    buffer.get(bytes);
    return bytes;
  }

  /** A field is named by its width and its prime. */
  void requireField(BigInteger modulus) {
    if (!Arrays.equals(bytes(count()), SectionWriter.littleEndian(modulus))) {
      throw new IllegalArgumentException(
          "the curve is not BLS12-381; compile the circuit with --prime bls12381");
    }
  }

  Fr scalar() {
    return scalars(1).get(0);
  }

  FrVector scalars(int count) {
    return FrVector.fromLittleEndian(bytes((long) count * Fr.BYTES));
  }

  <G> Point<G> point(Group<G> group) {
    return points(group, 1).get(0);
  }

  <G> Points<G> points(Group<G> group, long count) {
    return group.fromMontgomery(bytes(count * group.montgomeryBytes()));
  }

  void requireEnd() {
    if (buffer.hasRemaining()) {
      throw new IllegalArgumentException("there are bytes after the end");
    }
  }

  private void require(long count) {
    if (count < 0 || count > buffer.remaining()) {
      throw new IllegalArgumentException("it is cut short");
    }
  }
}
