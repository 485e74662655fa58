package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Checks that many points on the curve lie in the prime-order subgroup, several times quicker than
 * one by one, by the bucket test of Bellare, Garay and Rabin (1998).
 *
 * <p>One random linear combination would not do: the cofactor of G1 has the factor 3, so a bad
 * point would vanish in one try of three. Instead a round throws the points into 2^k buckets at
 * random and checks each bucket's sum. Wherever the others fall, at most one bucket can hide a
 * given bad point, so a round misses it with probability at most 2^-k.
 */
final class SubgroupCheck {
  /** The randomness is private and fresh, so a forger gets one try for each key that it sends. */
  private static final int SOUNDNESS_BITS = 80;

  /** One exact check takes about as long as so many additions. */
  private static final int CHECK_COST = 128;

  private static final SecureRandom RANDOM = new SecureRandom();

  private SubgroupCheck() {}

  static boolean passes(Points<?> points) {
    int[] finite = IntStream.range(0, points.size()).filter(points::isFinite).toArray();
    int bits =
        IntStream.rangeClosed(1, Byte.SIZE)
            .boxed()
            .min(Comparator.comparingLong(k -> additions(finite.length, k)))
            .orElseThrow();
    if (additions(finite.length, bits) >= (long) finite.length * CHECK_COST) {
      return eachPasses(points, finite);
    }
    return !Workers.map(rounds(bits), _ -> bucketsPass(points, finite, 1 << bits)).contains(false);
  }

  private static int rounds(int bits) {
    return Math.ceilDiv(SOUNDNESS_BITS, bits);
  }

  private static long additions(int points, int bits) {
    return rounds(bits) * (points + ((long) CHECK_COST << bits));
  }

  private static boolean eachPasses(Points<?> points, int[] finite) {
    Curve curve = points.group.curve;
    try (Arena arena = Arena.ofConfined()) {
      return Arrays.stream(finite)
          .allMatch(index -> curve.isInSubgroup(curve.toJacobian(arena, points.affine(index))));
    }
  }

  private static boolean bucketsPass(Points<?> points, int[] finite, int buckets) {
    byte[] choices = new byte[finite.length];
    RANDOM.nextBytes(choices);
    int[] starts = new int[buckets + 1];
    for (byte choice : choices) {
      starts[(choice & (buckets - 1)) + 1]++;
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }

    Curve curve = points.group.curve;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment addresses = arena.allocate(JAVA_LONG, finite.length);
      int[] next = starts.clone();
      for (int i = 0; i < finite.length; i++) {
        int bucket = choices[i] & (buckets - 1);
        addresses.setAtIndex(JAVA_LONG, next[bucket]++, points.address(finite[i]));
      }
      MemorySegment sum = curve.infinity(arena);
      for (int bucket = 0; bucket < buckets; bucket++) {
        MemorySegment members = addresses.asSlice((long) starts[bucket] * Long.BYTES);
        curve.sum(sum, members, starts[bucket + 1] - starts[bucket]);
        if (!curve.isInSubgroup(sum)) {
          return false;
        }
      }
      return true;
    } finally {
      Reference.reachabilityFence(points);
    }
  }
}
