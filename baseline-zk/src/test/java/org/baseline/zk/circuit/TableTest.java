package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lookups by both ways. The rows have the keys 0, -1 and 7, and one more is unused. */
class TableTest {
  private static final List<Long> KEYS = List.of(0L, -1L, 7L);

  enum Way {
    SCAN,
    GROUP
  }

  @ParameterizedTest
  @EnumSource
  void eachKeyFindsItsRowOrNothingAndNoLieChangesThat(Way way) {
    for (long first : List.of(0L, -1L, 7L, 5L)) {
      for (long second : List.of(0L, 7L, 5L, 6L)) {
        Forger forger = new Forger(lookUp(way, KEYS, fr(first), fr(second)));

        assertThat(forger.honest().publicInputs().subList(11, 15))
            .isEqualTo(Stream.of(first, second).flatMap(TableTest::answerTo).toList());
        assertThat(forger.forgeWithOneLie(11)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMissingKeyCannotBeShownAsPresent(Way way) {
    assertThat(claim(way, KEYS, fr(5), 1, 107)).isEmpty();
    assertThat(claim(way, KEYS, fr(5), 1, 0)).isEmpty();
    assertThat(claim(way, KEYS, fr(5), 0, 0)).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aMissingKeyHasNoValue(Way way) {
    assertThat(claim(way, KEYS, fr(5), 0, 107)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void anAbsenceCannotBeClaimedFalsely(Way way) {
    for (long key : KEYS) {
      assertThat(claim(way, KEYS, fr(key), 0, 0)).isEmpty();
      assertThat(claim(way, KEYS, fr(key), 1, 100 + key)).isNotEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aKeyCannotTakeTheValueOfAnotherRow(Way way) {
    assertThat(claim(way, KEYS, fr(7), 1, 99)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void anUnusedRowAnswersForNoKey(Way way) {
    assertThat(claim(way, List.of(7L), Fr.ZERO, 1, 0)).isEmpty();
    assertThat(claim(way, List.of(7L), Fr.ZERO, 0, 0)).isNotEmpty();
    assertThat(claim(way, List.of(7L), Distinct.NO_KEY, 1, 0)).isEmpty();
  }

  @Test
  void oneAbsenceCannotVouchForAnother() {
    var prover = new DishonestProver(lookUp(Way.GROUP, List.of(7L), fr(5), fr(7)));
    List<Integer> answers = prover.choicesIn("Table.find");
    Map<Integer, Fr> secondIsAbsent = Map.of(answers.get(2), Fr.ZERO, answers.get(3), Fr.ZERO);

    assertThat(prover.proveWithAnyBits(secondIsAbsent, routing(prover))).isEmpty();
  }

  @Test
  void lookingUpTwiceTheKeysCostsAboutTwiceAsMuch() {
    assertThat(costOfLookingUp(640)).isLessThan(costOfLookingUp(320) * 9 / 4);
  }

  private static int costOfLookingUp(int count) {
    List<Long> keys = LongStream.range(0, count).boxed().toList();
    Blueprint blueprint =
        circuit -> {
          List<Table.Row> rows = rowsOf(circuit, keys);
          Distinct.require(
              circuit,
              rows.stream().map(row -> new Distinct.Key(row.present(), row.key())).toList());
          var table = new Table(circuit, rows);
          keys.forEach(key -> table.find(circuit.secret(fr(key))));
          table.proveAbsence();
          table.close();
          return List.of();
        };
    return blueprint.constraintCount(Integer.MAX_VALUE).orElseThrow();
  }

  /** Gives an answer, and tries every way to route it. */
  private static List<List<Fr>> claim(
      Way way, List<Long> keys, Fr asked, long present, long value) {
    var prover = new DishonestProver(lookUp(way, keys, asked));
    List<Integer> answer = prover.choicesIn("Table.find");
    return prover
        .proveWithAnyBits(
            Map.of(answer.getFirst(), fr(present), answer.getLast(), fr(value)),
            way == Way.GROUP ? routing(prover) : List.of())
        .toList();
  }

  /** Which answers lead a group, and the switches. */
  private static List<Integer> routing(DishonestProver prover) {
    return Stream.of("Table.group", "Shuffle.swap")
        .flatMap(method -> prover.choicesIn(method).stream())
        .toList();
  }

  /** Publishes the used rows, the keys asked for, and then the answers. */
  private static Blueprint lookUp(Way way, List<Long> keys, Fr... asked) {
    return circuit -> {
      var published = new ArrayList<Signal>();
      var rows = new ArrayList<>(rowsOf(circuit, keys));
      rows.forEach(
          row -> published.addAll(List.of(row.present(), row.key(), row.values().getFirst())));
      rows.add(new Table.Row(Signal.ZERO, Signal.ZERO, List.of(Signal.ZERO)));
      List<Signal> sought = Stream.of(asked).map(circuit::secret).toList();
      published.addAll(sought);
      var table = new Table(circuit, rows);
      for (Signal key : sought) {
        Table.Row answer = table.find(key);
        published.addAll(List.of(answer.present(), answer.values().getFirst()));
      }
      table.proveAbsence();
      if (way == Way.GROUP) {
        table.group();
      } else {
        table.scan();
      }
      return published;
    };
  }

  private static List<Table.Row> rowsOf(Circuit circuit, List<Long> keys) {
    return keys.stream()
        .map(
            key ->
                new Table.Row(
                    circuit.secret(Fr.ONE),
                    circuit.secret(fr(key)),
                    List.of(circuit.secret(fr(100 + key)))))
        .toList();
  }

  private static Stream<Fr> answerTo(long key) {
    return KEYS.contains(key) ? Stream.of(Fr.ONE, fr(100 + key)) : Stream.of(Fr.ZERO, Fr.ZERO);
  }

  private static Fr fr(long value) {
    return Fr.reduce(BigInteger.valueOf(value));
  }
}
