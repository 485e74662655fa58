package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

class DistinctTest {
  @Test
  void unusedSlotsClashNeitherWithEachOtherNorWithTheKeyZero() {
    assertThat(new DishonestProver(distinct(2, 0, 5, 0, 0)).prove(Map.of())).isPresent();
    assertThat(new DishonestProver(distinct(3, 0, 5, 0, 0)).prove(Map.of())).isEmpty();
  }

  @Test
  void aKeyTwiceIsCaughtPairByPair() {
    for (long[] keys : new long[][] {{5, 5, 7}, {5, 7, 5}, {7, 5, 5}}) {
      var prover = new DishonestProver(distinct(3, keys));

      assertThat(prover.prove(Map.of())).isEmpty();
      assertThat(prover.proveWithOneLie(prover.wiresUnder("Distinct."))).isEmpty();
    }
  }

  @Test
  void manyKeysAreComparedByTheIdentity() {
    long[] keys = LongStream.range(0, 320).toArray();
    assertThat(new DishonestProver(distinct(300, keys)).prove(Map.of())).isPresent();
    assertThat(distinct(300, keys).constraintCount(320 * 319 / 2)).isPresent();

    keys[299] = 17;
    assertThat(new DishonestProver(distinct(300, keys)).prove(Map.of())).isEmpty();
  }

  @Test
  void aKeyTwiceCannotBeHiddenByWeightsThatFitTheChallenge() {
    var prover =
        new DishonestProver(
            circuit -> {
              Distinct.byIdentity(
                  circuit, Stream.of(5, 5, 7).map(key -> circuit.secret(Fr.of(key))).toList());
              return List.of();
            });
    List<Integer> wires = prover.wiresOf("Distinct.byIdentity");
    Fr point = prover.valueOf(wires.get(3));
    Fr weight = point.subtract(Fr.of(5)).multiply(point.subtract(Fr.of(7))).inverse();
    var lies =
        new HashMap<>(Map.of(wires.get(0), weight, wires.get(1), Fr.ZERO, wires.get(2), Fr.ZERO));

    assertThat(prover.prove(lies)).as("with the point that follows").isEmpty();
    lies.put(wires.get(3), point);
    assertThat(prover.prove(lies)).as("with the point kept").isEmpty();
  }

  private static Blueprint distinct(int used, long... keys) {
    return circuit -> {
      Distinct.require(
          circuit,
          IntStream.range(0, keys.length)
              .mapToObj(
                  i ->
                      new Distinct.Key(
                          circuit.secretBit(i < used, Signal.ONE), circuit.secret(Fr.of(keys[i]))))
              .toList());
      return List.of();
    };
  }
}
