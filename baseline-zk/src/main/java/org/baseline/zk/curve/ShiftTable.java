package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;

/**
 * Each point of a row times 2^0, 2^w, 2^2w and so on. With it every digit of a scalar is a term of
 * its own, so Pippenger's method sums its buckets once and not once for each window, and can afford
 * wider windows (Brickell, Gordon, McCurley and Wilson, 1992).
 */
final class ShiftTable<G> {
  /** A digit and the bit below it fill two bytes, which is how blst steps from one to the next. */
  private static final int MIN_WINDOW = 8;

  private static final int MAX_WINDOW = 15;
  private static final int LIMBS = Fr.BYTES / Long.BYTES;

  final int window;

  /** Where each point's multiples begin. Points at infinity have none. */
  private final int[] first;

  private final Points<G> multiples;

  ShiftTable(Points<G> points, int window) {
    if (window < MIN_WINDOW || window > MAX_WINDOW) {
      throw new IllegalArgumentException("a window of " + window + " bits");
    }
    this.window = window;
    int shifts = digits(Fr.MODULUS.bitLength(), window);
    int[] finite = IntStream.range(0, points.size()).filter(points::isFinite).toArray();
    first = new int[points.size()];
    Curve curve = points.group.curve;
    var row = new JacobianRow<>(points.group, finite.length * shifts);
    JacobianRow.inParallel(
        finite.length,
        (arena, place) -> {
          first[finite[place]] = place * shifts;
          MemorySegment point = curve.toJacobian(arena, points.affine(finite[place]));
          for (int shift = 0; shift < shifts; shift++) {
            for (int bit = 0; shift > 0 && bit < window; bit++) {
              curve.twice(point);
            }
            row.at(place * shifts + shift).copyFrom(point);
          }
        });
    multiples = row.toPoints();
  }

  /** Signed digits can carry into one more. */
  static int digits(int bits, int window) {
    return bits / window + 1;
  }

  /** The terms of one sum, in the form that blst reads. The tables must outlive them. */
  static final class Terms {
    private final int window;
    private final MemorySegment addresses;
    private final MemorySegment digits;
    private long count;

    Terms(Arena arena, int window, long most) {
      this.window = window;
      addresses = arena.allocate(JAVA_LONG, most + 1);
      digits = arena.allocate(JAVA_SHORT, most + 1);
    }

    /** Adds a finite point times its scalar in {@code limbs}, which has so many bits. */
    void add(ShiftTable<?> table, int index, long[] limbs, int bits) {
      int allOnes = (2 << window) - 1;
      for (int shift = 0; shift < digits(bits, window); shift++) {
        int digit = (int) bitsFrom(limbs, index * LIMBS, shift * window - 1) & allOnes;
        // Booth's recoding reads both of these as zero.
        if (digit != 0 && digit != allOnes) {
          addresses.setAtIndex(
              JAVA_LONG, count, table.multiples.address(table.first[index] + shift));
          digits.setAtIndex(JAVA_SHORT, count++, (short) digit);
        }
      }
    }

    MemorySegment sum(Curve curve, Arena arena) {
      MemorySegment sum = curve.infinity(arena);
      curve.tile(sum, addresses, Blst.contiguous(arena, digits), count, window + 1L, 1, window);
      return sum;
    }

    private static long bitsFrom(long[] limbs, int scalar, int bit) {
      if (bit < 0) {
        return limbs[scalar] << 1;
      }
      int limb = bit / Long.SIZE;
      int offset = bit % Long.SIZE;
      long above = limb + 1 < LIMBS && offset > 0 ? limbs[scalar + limb + 1] << -offset : 0;
      return (limbs[scalar + limb] >>> offset) | above;
    }
  }
}
