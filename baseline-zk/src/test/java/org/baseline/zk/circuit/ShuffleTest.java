package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

class ShuffleTest {
  @Test
  void rowsOfAnyNumberGoWhereTheyAreSent() {
    Random random = new Random(1);
    for (int size = 1; size <= 40; size++) {
      for (int round = 0; round < 20; round++) {
        var places = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(places, random);

        assertThat(new DishonestProver(shuffle(places)).prove(Map.of()))
            .hasValue(
                IntStream.range(0, size).mapToObj(place -> Fr.of(places.indexOf(place))).toList());
      }
    }
  }

  @Test
  void theSwitchesGiveEveryOrderAndNothingElse() {
    var prover = new DishonestProver(shuffle(List.of(0, 1, 2, 3, 4)));
    List<Integer> switches = prover.choicesIn("Shuffle.swap");
    List<Fr> rows = prover.prove(Map.of()).orElseThrow();

    assertThat(switches).hasSize((int) Shuffle.switches(5));
    assertThat(prover.proveWithAnyBits(Map.of(), switches).distinct())
        .hasSize(120)
        .allMatch(order -> order.containsAll(rows));
    assertThat(prover.proveWithOneLie(prover.wiresUnder("Shuffle.")))
        .allMatch(order -> order.containsAll(rows));
  }

  private static Blueprint shuffle(List<Integer> places) {
    return circuit -> {
      List<List<Signal>> rows =
          IntStream.range(0, places.size())
              .mapToObj(i -> List.of(circuit.secret(Fr.of(i))))
              .toList();
      return Shuffle.of(circuit, rows, places.stream().mapToInt(Integer::intValue).toArray())
          .stream()
          .map(List::getFirst)
          .toList();
    };
  }
}
