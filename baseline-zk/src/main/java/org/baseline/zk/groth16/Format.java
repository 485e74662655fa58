package org.baseline.zk.groth16;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;

/**
 * The stored forms. Each starts with three bytes: what it is, its scheme and curve, and its
 * version. Single points are compressed; rows of points are a count and Montgomery coordinates,
 * which load without a square root each.
 */
public enum Format {
  PROOF('P', "proof"),
  VERIFYING_KEY('V', "verifying key"),
  PROVING_KEY('K', "proving key"),
  POWERS_OF_TAU('T', "powers of tau"),
  LAGRANGE_BASIS('L', "Lagrange basis"),
  TRANSCRIPT('C', "transcript");

  private static final byte GROTH16_ON_BLS12_381 = 1;
  private static final byte VERSION = 1;

  private final char kind;
  private final String title;

  Format(char kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  public Writer writer() {
    return new Writer().bytes(new byte[] {(byte) kind, GROTH16_ON_BLS12_381, VERSION});
  }

  /** Reads all of the bytes, or says what is wrong with them. */
  public <T> T read(byte[] bytes, Function<Reader, T> body) {
    return read(new ByteArrayInputStream(bytes), bytes.length, body);
  }

  /** The same for so many bytes of a stream, of which only one row at a time is in the heap. */
  public <T> T read(InputStream in, long length, Function<Reader, T> body) {
    return readStart(
        in,
        length,
        reader -> {
          T value = body.apply(reader);
          if (reader.remaining > 0) {
            throw new IllegalArgumentException("there are bytes after the end");
          }
          return value;
        });
  }

  /** Reads only as far as the body does. */
  <T> T readStart(InputStream in, long length, Function<Reader, T> body) {
    try {
      Reader reader = new Reader(in, length);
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
      return body.apply(reader);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad " + title + ": " + e.getMessage(), e);
    }
  }

  /** Writes the parts of a form in turn. */
  public static final class Writer {
    private static final int POINTS_PER_PIECE = 4096;

    /** Points are copied into the heap only as they are written out. */
    private final List<Supplier<byte[]>> pieces = new ArrayList<>();

    public Writer point(Point<?> point) {
      return bytes(point.toCompressed());
    }

    public Writer points(Points<?> points) {
      count(points.size());
      for (int next = 0; next < points.size(); next += POINTS_PER_PIECE) {
        int from = next;
        pieces.add(
            () ->
                points
                    .slice(from, Math.min(points.size(), from + POINTS_PER_PIECE))
                    .toMontgomery());
      }
      return this;
    }

    public Writer scalar(Fr scalar) {
      return bytes(scalar.toBytes());
    }

    public Writer text(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      return count(bytes.length).bytes(bytes);
    }

    public <T> Writer list(List<T> items, Consumer<T> writeItem) {
      count(items.size());
      items.forEach(writeItem);
      return this;
    }

    /** The hash of what was written, by an algorithm that every Java platform has. */
    public byte[] digest(String algorithm) {
      try {
        return MessageDigest.getInstance(algorithm).digest(toBytes());
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }

    public byte[] toBytes() {
      var out = new ByteArrayOutputStream();
      writeTo(out::writeBytes);
      return out.toByteArray();
    }

    public void writeTo(Consumer<byte[]> out) {
      pieces.forEach(piece -> out.accept(piece.get()));
    }

    private Writer count(int count) {
      return bytes(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
    }

    private Writer bytes(byte[] bytes) {
      pieces.add(() -> bytes);
      return this;
    }
  }

  /** Reads the parts of a form in turn, checking each. */
  public static final class Reader {
    private final InputStream in;
    private long remaining;

    private Reader(InputStream in, long length) {
      this.in = in;
      this.remaining = length;
    }

    public <G> Point<G> point(Group<G> group) {
      return group.fromCompressed(bytes(group.compressedBytes()));
    }

    public <G> Points<G> points(Group<G> group) {
      return group.fromMontgomery(bytes(count() * group.montgomeryBytes()));
    }

    public Fr scalar() {
      return Fr.fromBytes(bytes(Fr.BYTES));
    }

    public String text() {
      return new String(bytes(count()), UTF_8);
    }

    public <T> List<T> list(Supplier<T> readItem) {
      List<T> items = new ArrayList<>();
      for (long left = count(); left > 0; left--) {
        items.add(readItem.get());
      }
      return List.copyOf(items);
    }

    private long count() {
      return Integer.toUnsignedLong(ByteBuffer.wrap(bytes(Integer.BYTES)).getInt());
    }

    private byte[] bytes(long count) {
      if (count > Math.min(remaining, Integer.MAX_VALUE)) {
        throw new IllegalArgumentException("it is cut short");
      }
      byte[] bytes = new byte[(int) count];
      try {
        if (in.readNBytes(bytes, 0, bytes.length) < count) {
          throw new IllegalArgumentException("it is cut short");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      remaining -= count;
      return bytes;
    }
  }
}
