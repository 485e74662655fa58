package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.baseline.zk.Seeded;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupTest {
  /** Enough points that they are checked in buckets. */
  private static final int MANY = 500;

  private final Seeded random = new Seeded(12);

  static List<Group<?>> groups() {
    return List.of(G1.GROUP, G2.GROUP);
  }

  @Test
  void generatorHasItsStandardEncoding() {
    assertThat(G1.GROUP.generator())
        .hasToString(
            "0x97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905"
                + "a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb");
  }

  @Test
  void pairingIsBilinearAndNotTrivial() {
    Fr x = Fr.random(random);
    Point<G1> p = G1.GROUP.generator();
    Point<G2> q = G2.GROUP.generator();

    assertThat(PairingProduct.equal(p.multiply(x), q, p, q.multiply(x))).isTrue();
    assertThat(PairingProduct.equal(p.multiply(x), q, p, q)).isFalse();
    assertThat(PairingProduct.equal(G1.GROUP.infinity(), q, p, G2.GROUP.infinity())).isTrue();
    assertThat(PairingProduct.equal(G1.GROUP.infinity(), q, p, q)).isFalse();
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void groupLawHoldsAtItsSpecialCases(Group<G> group) {
    Point<G> point = group.generator().multiply(Fr.random(random));

    assertThat(point.add(point)).isEqualTo(point.multiply(Fr.of(2)));
    assertThat(point.add(group.infinity())).isEqualTo(point);
    assertThat(
            List.of(point.add(point.negate()), point.multiply(Fr.ZERO), group.infinity().negate()))
        .containsOnly(group.infinity());
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void everyEncodingComesBack(Group<G> group) {
    for (Point<G> point : List.of(group.infinity(), group.generator().multiply(Fr.of(-9)))) {
      assertThat(group.fromCompressed(point.toCompressed())).isEqualTo(point);
      assertThat(group.fromCoordinates(point.coordinates())).isEqualTo(point);
      assertThat(group.fromMontgomery(montgomery(group, point)).toList()).containsExactly(point);
    }
    Points<G> many = group.generatorTimes(random.vector(MANY));
    assertThat(group.fromMontgomery(many.toMontgomery()).toList()).isEqualTo(many.toList());
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void coordinateOutOfRangeIsRefused(Group<G> group) {
    List<BigInteger> unreduced = new ArrayList<>(group.generator().coordinates());
    unreduced.set(0, unreduced.getFirst().add(BaseField.MODULUS));
    byte[] compressed = new byte[group.compressedBytes()];
    Arrays.fill(compressed, (byte) 0x9f);
    byte[] raw = montgomery(group, group.generator());
    raw[raw.length - 1] = 0x1b;

    assertRefused(() -> group.fromCoordinates(unreduced), "out of range");
    assertRefused(() -> group.fromCompressed(compressed), "out of range");
    assertRefused(() -> group.fromMontgomery(raw), "out of range");
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void pointOffTheCurveIsRefused(Group<G> group) {
    List<BigInteger> moved = new ArrayList<>(group.generator().coordinates());
    moved.set(0, moved.getFirst().add(BigInteger.ONE));
    byte[] raw = montgomery(group, group.generator());
    raw[0] ^= 1;

    assertRefused(() -> group.fromCoordinates(moved), "not on the curve");
    assertRefused(() -> group.fromMontgomery(raw), "not on the curve");
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void pointOutsideTheSubgroupIsRefused(Group<G> group) {
    Point<G> stray = strayPoint(group);

    assertRefused(() -> group.fromCompressed(stray.toCompressed()), "subgroup");
    assertRefused(() -> group.fromCoordinates(stray.coordinates()), "subgroup");
    assertRefused(() -> group.fromMontgomery(montgomery(group, stray)), "subgroup");
    assertRefused(() -> group.fromMontgomery(hiddenAmongMany(group, stray)), "subgroup");
  }

  /** A plain sum of the row would always miss these, and a random one once in three. */
  @Test
  void twoErrorsOfOrderThreeThatCancelAreFoundEveryTime() {
    long[] limbs = new long[2 * BaseField.LIMBS];
    System.arraycopy(BaseField.toLimbs(BigInteger.TWO), 0, limbs, BaseField.LIMBS, BaseField.LIMBS);
    Point<G1> orderThree = new Point<>(G1.GROUP, MemorySegment.ofArray(limbs));
    assertThat(orderThree.add(orderThree).add(orderThree).isInfinity()).isTrue();
    byte[] row = hiddenAmongMany(G1.GROUP, orderThree);

    for (int attempt = 0; attempt < 12; attempt++) {
      assertRefused(() -> G1.GROUP.fromMontgomery(row), "subgroup");
    }
  }

  private <G> byte[] hiddenAmongMany(Group<G> group, Point<G> error) {
    List<Point<G>> row = new ArrayList<>(group.generatorTimes(random.vector(MANY)).toList());
    row.set(0, row.getFirst().add(error));
    row.set(MANY - 1, row.getLast().add(error.negate()));
    return group.points(row).toMontgomery();
  }

  /** The cofactor is huge, so the first point that blst finds on the curve is outside. */
  private static <G> Point<G> strayPoint(Group<G> group) {
    byte[] compressed = new byte[group.compressedBytes()];
    compressed[0] = (byte) 0x80;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment affine = Blst.allocate(arena, group.montgomeryBytes());
      do {
        compressed[compressed.length - 1]++;
      } while (group.curve.uncompress(affine, arena.allocateFrom(JAVA_BYTE, compressed)) != 0);
      return new Point<>(group, affine);
    }
  }

  private static <G> byte[] montgomery(Group<G> group, Point<G> point) {
    return group.points(List.of(point)).toMontgomery();
  }

  private static void assertRefused(ThrowingCallable reading, String cause) {
    assertThatIllegalArgumentException().isThrownBy(reading).withMessageContaining(cause);
  }
}
