package org.baseline.zk.groth16;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;

/**
 * The stored forms. Each starts with three bytes: what it is, its scheme and curve, and its
 * version. Single points are compressed; rows of points are a count and Montgomery coordinates,
 * which load without a square root each.
 */
enum Format {
  PROOF('P', "proof"),
  VERIFYING_KEY('V', "verifying key"),
  PROVING_KEY('K', "proving key"),
  POWERS_OF_TAU('T', "powers of tau");

  private static final byte GROTH16_ON_BLS12_381 = 1;
  private static final byte VERSION = 1;

  private final char kind;
  private final String title;

  Format(char kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  Writer writer() {
    return new Writer().bytes(new byte[] {(byte) kind, GROTH16_ON_BLS12_381, VERSION});
  }

  /** Reads all of the bytes, or says what is wrong with them. */
  <T> T read(byte[] bytes, Function<Reader, T> body) {
    try {
      Reader reader = new Reader(ByteBuffer.wrap(bytes));
      byte[] header = reader.bytes(3);
      if (header[0] != kind) {
        throw new IllegalArgumentException("the bytes are something else");
      }
      if (header[1] != GROTH16_ON_BLS12_381) {
        throw new IllegalArgumentException("the scheme is not Groth16 on BLS12-381");
      }
      if (header[2] != VERSION) {
        throw new IllegalArgumentException("version " + (header[2] & 0xff) + " is unknown");
      }
      T value = body.apply(reader);
      if (reader.buffer.hasRemaining()) {
        throw new IllegalArgumentException("there are bytes after the end");
      }
      return value;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad " + title + ": " + e.getMessage(), e);
    }
  }

  static final class Writer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Writer point(Point<?> point) {
      return bytes(point.toCompressed());
    }

    Writer points(Points<?> points) {
      return bytes(ByteBuffer.allocate(Integer.BYTES).putInt(points.size()).array())
          .bytes(points.toMontgomery());
    }

    byte[] toBytes() {
      return out.toByteArray();
    }

    private Writer bytes(byte[] bytes) {
      out.writeBytes(bytes);
      return this;
    }
  }

  static final class Reader {
    private final ByteBuffer buffer;

    private Reader(ByteBuffer buffer) {
      this.buffer = buffer;
    }

    <G> Point<G> point(Group<G> group) {
      return group.fromCompressed(bytes(group.compressedBytes()));
    }

    <G> Points<G> points(Group<G> group) {
      long count = Integer.toUnsignedLong(ByteBuffer.wrap(bytes(Integer.BYTES)).getInt());
      return group.fromMontgomery(bytes(count * group.montgomeryBytes()));
    }

    private byte[] bytes(long count) {
      if (count > buffer.remaining()) {
        throw new IllegalArgumentException("it is cut short");
      }
      byte[] bytes = new byte[(int) count];
      buffer.get(bytes);
      return bytes;
    }
  }
}
