package org.baseline.zk.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.Seeded;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The points' logarithms are known, so one plain multiplication gives each expected sum. */
class WeightedSumTest {
  private final Seeded random = new Seeded(7);

  static List<Group<?>> groups() {
    return List.of(G1.GROUP, G2.GROUP);
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void tableAgreesWithPlainMultiplication(Group<G> group) {
    FrVector scalars = random.vector(260);
    scalars.put(0, FrVector.of(Stream.of(0L, 1L, 255L, 256L, -1L, 0L).map(Fr::of).toList()));

    assertThat(group.generatorTimes(scalars).toList())
        .isEqualTo(scalars.toList().stream().map(group.generator()::multiply).toList());
  }

  @ParameterizedTest
  @MethodSource("groups")
  void sumIsRightForEveryCountOfTerms(Group<?> group) {
    for (int count : List.of(0, 1, 2, 12, 13, 33, 600)) {
      assertSum(group, random.vector(count), random.vector(count));
    }
  }

  @ParameterizedTest
  @MethodSource("groups")
  void sumIsRightWhenScalarsOfAllOnesCarryOutOfEveryWindow(Group<?> group) {
    for (int bits = 1; bits <= 24; bits++) {
      assertSum(group, random.vector(40), repeated(Fr.of((1L << bits) - 1), 40));
    }
  }

  @ParameterizedTest
  @MethodSource("groups")
  void sumIsRightForScalarsOfEveryLength(Group<?> group) {
    Random bits = new Random(8);
    List<Fr> scalars =
        IntStream.range(0, 512).mapToObj(i -> Fr.reduce(new BigInteger(i % 256, bits))).toList();

    assertSum(group, random.vector(512), FrVector.of(scalars));
  }

  @ParameterizedTest
  @MethodSource("groups")
  void sumIsRightForOneLongScalarAmongBits(Group<?> group) {
    FrVector scalars = FrVector.of(IntStream.range(0, 60).mapToObj(i -> Fr.of(i % 2)).toList());
    scalars.set(30, Fr.of(-1));

    assertSum(group, random.vector(60), scalars);
  }

  @ParameterizedTest
  @MethodSource("groups")
  void sumIsRightWhenPointsRepeatCancelOrAreInfinite(Group<?> group) {
    FrVector logarithms =
        FrVector.of(IntStream.range(0, 200).mapToObj(i -> Fr.of(i % 3 - 1)).toList());

    assertSum(group, logarithms, repeated(Fr.ONE, 200));
    assertSum(group, logarithms, repeated(Fr.of(-2), 200));
    assertSum(group, repeated(Fr.ONE, 200), repeated(Fr.ONE, 200));
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void sumIsTheOneThatBlstMakesByItself(Group<G> group) {
    Points<G> points = group.generatorTimes(random.vector(100));
    FrVector scalars = random.vector(100);

    assertThat(points.weightedSum(scalars))
        .isEqualTo(new PlainPippenger<>(points, scalars).compute());
  }

  @ParameterizedTest
  @MethodSource("groups")
  <G> void rowsAddUpWithTablesOfAnyWindowOrNone(Group<G> group) {
    Points<G> points = group.generatorTimes(random.vector(20));
    FrVector scalars = random.vector(20);
    scalars.set(0, Fr.of(-1));
    Point<G> twice = points.weightedSum(scalars).multiply(Fr.of(2));

    for (int window = 8; window <= 15; window++) {
      Points<G> tabulated = points.tabulated(window);
      for (Points<G> other : List.of(tabulated, points, points.tabulated(9))) {
        assertThat(new WeightedSum<>(group).add(tabulated, scalars).add(other, scalars).compute())
            .isEqualTo(twice);
      }
    }
  }

  private static FrVector repeated(Fr value, int count) {
    return FrVector.of(Collections.nCopies(count, value));
  }

  private static <G> void assertSum(Group<G> group, FrVector logarithms, FrVector scalars) {
    FrVector products = logarithms.copy();
    products.multiply(scalars);
    Fr expected = products.toList().stream().reduce(Fr.ZERO, Fr::add);

    Points<G> points = group.generatorTimes(logarithms);
    Point<G> sum = group.generator().multiply(expected);

    assertThat(points.weightedSum(scalars)).isEqualTo(sum);
    assertThat(points.tabulated(8 + points.size() % 8).weightedSum(scalars)).isEqualTo(sum);
  }
}
