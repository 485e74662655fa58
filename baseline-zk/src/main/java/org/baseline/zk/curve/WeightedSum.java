package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/**
 * A multi-scalar multiplication by Pippenger's bucket method, with a task for each window of bits.
 *
 * <p>Most wires of a witness are bits or small numbers, so terms are ordered by the length of their
 * scalars: zeros are dropped, ones are only added, and a window visits only the terms that reach
 * it. As in other Groth16 provers, the running time therefore depends on the scalars.
 */
public final class WeightedSum<G> {
  private static final int LIMBS = Fr.BYTES / Long.BYTES;
  private static final int MAX_BITS = Fr.MODULUS.bitLength();
  private static final int MAX_WINDOW = 16;

  /** Up to so many terms are quicker one by one, and then need not queue behind a proof. */
  private static final int FEW = 12;

  /** Summing a bucket takes two full additions, about as long as three mixed ones. */
  private static final int BUCKET_COST = 3;

  private record Row<G>(Points<G> points, MemorySegment scalars, int[] lengths) {}

  private final Group<G> group;
  private final Curve curve;
  private final List<Row<G>> rows = new ArrayList<>();

  /** How many scalars have at least so many bits. */
  private final int[] reaching = new int[MAX_BITS + 2];

  public WeightedSum(Group<G> group) {
    this.group = group;
    curve = group.curve;
  }

  /** Adds each point times its scalar. One long sum is quicker than several short ones. */
  public WeightedSum<G> add(Points<G> points, FrVector scalars) {
    if (points.size() != scalars.size()) {
      throw new IllegalArgumentException(points.size() + " points, " + scalars.size() + " scalars");
    }
    long[] limbs = scalars.toPlainLimbs();
    int[] lengths = new int[points.size()];
    int[] withLength = new int[MAX_BITS + 1];
    for (int index = 0; index < lengths.length; index++) {
      lengths[index] = points.isFinite(index) ? bitLength(limbs, index) : 0;
      withLength[lengths[index]]++;
    }
    for (int bits = MAX_BITS, count = 0; bits >= 0; bits--) {
      count += withLength[bits];
      reaching[bits] += count;
    }
    rows.add(new Row<>(points, Arena.ofAuto().allocateFrom(JAVA_LONG, limbs), lengths));
    return this;
  }

  public Point<G> compute() {
    return start().get();
  }

  /** Hands the work to the pool, so that several sums can share its cores. The supplier waits. */
  public Supplier<Point<G>> start() {
    if (reaching[1] <= FEW) {
      return () -> finish(this::oneByOne);
    }
    int window = sharedTableWindow();
    if (window == 0) {
      return byWindows();
    }
    Supplier<List<Point<G>>> sum = Workers.start(1, _ -> finish(arena -> byTables(arena, window)));
    return () -> sum.get().getFirst();
  }

  private Point<G> finish(Function<Arena, MemorySegment> sum) {
    try (Arena arena = Arena.ofConfined()) {
      return group.fromJacobian(arena, sum.apply(arena));
    } finally {
      // blst was given bare addresses into the rows.
      Reference.reachabilityFence(this);
    }
  }

  /** Zero unless every row has a table, and all of one window. */
  private int sharedTableWindow() {
    return rows.stream()
        .mapToInt(row -> row.points.table == null ? 0 : row.points.table.window)
        .reduce((one, other) -> one == other ? one : 0)
        .orElse(0);
  }

  private MemorySegment byTables(Arena arena, int window) {
    long most = (long) reaching[1] * ShiftTable.digits(MAX_BITS, window);
    var terms = new ShiftTable.Terms(arena, window, most);
    for (Row<G> row : rows) {
      ShiftTable<G> table = Objects.requireNonNull(row.points.table);
      long[] limbs = row.scalars.toArray(JAVA_LONG);
      for (int index = 0; index < row.lengths.length; index++) {
        if (row.lengths[index] > 0) {
          terms.add(table, index, limbs, row.lengths[index]);
        }
      }
    }
    return terms.sum(curve, arena);
  }

  private MemorySegment oneByOne(Arena arena) {
    MemorySegment sum = curve.infinity(arena);
    for (Row<G> row : rows) {
      for (int index = 0; index < row.lengths.length; index++) {
        if (row.lengths[index] > 0) {
          MemorySegment term = curve.toJacobian(arena, row.points.affine(index));
          curve.multiply(term, row.scalars.asSlice((long) index * Fr.BYTES), row.lengths[index]);
          curve.add(sum, sum, term);
        }
      }
    }
    return sum;
  }

  private Supplier<Point<G>> byWindows() {
    Arena shared = Arena.ofAuto();
    MemorySegment points = shared.allocate(JAVA_LONG, reaching[1] + 1L);
    MemorySegment scalars = shared.allocate(JAVA_LONG, reaching[1] + 1L);
    listLongestFirst(points, scalars);

    // blst needs two terms for a window, so a lone long scalar takes a one along.
    int bucketed = Math.max(2, reaching[2]);
    int bits = (int) IntStream.rangeClosed(1, MAX_BITS).filter(b -> reaching[b] > 0).count();
    int window = bestWindow(bits);
    int windows = bits / window + 1;
    Supplier<List<MemorySegment>> parts =
        Workers.start(
            windows + 1,
            part -> {
              MemorySegment sum = curve.infinity(shared);
              try {
                if (part == windows) {
                  curve.sum(
                      sum, points.asSlice((long) bucketed * Long.BYTES), reaching[1] - bucketed);
                } else {
                  int firstBit = part * window;
                  int terms = Math.max(2, termsAt(firstBit));
                  curve.tile(sum, points, scalars, terms, bits, firstBit, window);
                }
              } finally {
                // The rows must last even if nobody waits for the sum.
                Reference.reachabilityFence(this);
              }
              return sum;
            });
    return () -> finish(arena -> combine(arena, parts.get(), window));
  }

  /** The last part is the sum of the ones, and each other that of a window. */
  private MemorySegment combine(Arena arena, List<MemorySegment> parts, int window) {
    int windows = parts.size() - 1;
    MemorySegment sum = curve.infinity(arena);
    for (int part = windows - 1; part >= 0; part--) {
      for (int bit = 0; bit < window; bit++) {
        curve.twice(sum);
      }
      curve.add(sum, sum, parts.get(part));
    }
    curve.add(sum, sum, parts.get(windows));
    return sum;
  }

  /** A counting sort of the terms' addresses. */
  private void listLongestFirst(MemorySegment points, MemorySegment scalars) {
    int[] next = reaching.clone();
    for (Row<G> row : rows) {
      for (int index = 0; index < row.lengths.length; index++) {
        if (row.lengths[index] > 0) {
          int place = next[row.lengths[index] + 1]++;
          points.setAtIndex(JAVA_LONG, place, row.points.address(index));
          scalars.setAtIndex(JAVA_LONG, place, row.scalars.address() + (long) index * Fr.BYTES);
        }
      }
    }
  }

  /** A signed digit also reads the bit below its window. */
  private int termsAt(int firstBit) {
    return reaching[Math.max(2, firstBit)];
  }

  private int bestWindow(int bits) {
    return IntStream.rangeClosed(2, MAX_WINDOW)
        .boxed()
        .min(Comparator.comparingLong(window -> additions(bits, window)))
        .orElseThrow();
  }

  private long additions(int bits, int window) {
    long additions = 0;
    for (int firstBit = 0; firstBit <= bits; firstBit += window) {
      additions += termsAt(firstBit) + ((long) BUCKET_COST << (window - 1));
    }
    return additions;
  }

  private static int bitLength(long[] limbs, int index) {
    for (int limb = LIMBS - 1; limb >= 0; limb--) {
      long word = limbs[index * LIMBS + limb];
      if (word != 0) {
        return (limb + 1) * Long.SIZE - Long.numberOfLeadingZeros(word);
      }
    }
    return 0;
  }
}
