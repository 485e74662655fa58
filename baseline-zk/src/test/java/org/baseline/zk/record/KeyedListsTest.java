package org.baseline.zk.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

/** A false absence, in a list so long that its lookups are proved together. */
class KeyedListsTest {
  private static final int SIZE = 64;
  private static final Field ID = Field.of("id", "integer");
  private static final Field LINES =
      new Field("lines", "list", true, null, SIZE, List.of(ID), "id", null, null, null);

  private interface Lookup {
    RecordWires of(KeyedLists lists, RecordWires record, Signal key);
  }

  @Test
  void itIsOpenToAProverWhereAbsenceIsAFailure() {
    assertThat(hidingTheLastKey((lists, record, key) -> lists.find(record, LINES, key)))
        .hasValueSatisfying(found -> assertThat(found).endsWith(Fr.ONE, Fr.ZERO));
  }

  @Test
  void itIsCaughtWhereAbsenceCounts() {
    assertThat(
            hidingTheLastKey((lists, record, key) -> lists.findOrProveAbsent(record, LINES, key)))
        .isEmpty();
  }

  @Test
  void itIsCaughtWhereTheKeyIsExpected() {
    Lookup expected =
        (lists, record, key) -> {
          lists.expect(record, LINES, key, Signal.ONE);
          return lists.findOrProveAbsent(record, LINES, key);
        };

    assertThat(hidingTheLastKey(expected)).isEmpty();
  }

  /** Answers and routes as an honest prover would, if the list lacked its last key. */
  private static Optional<List<Fr>> hidingTheLastKey(Lookup lookup) {
    var prover = new DishonestProver(lookUpEachKey(SIZE, lookup));
    var ofShorterList = new DishonestProver(lookUpEachKey(SIZE - 1, lookup));
    assertThat(prover.prove(Map.of())).isPresent();
    return prover.prove(
        Stream.of("Table.find", "Table.group", "Shuffle.swap")
            .flatMap(method -> prover.choicesIn(method).stream())
            .collect(Collectors.toMap(wire -> wire, ofShorterList::valueOf)));
  }

  private static Blueprint lookUpEachKey(int items, Lookup lookup) {
    List<Row> rows =
        IntStream.range(0, items)
            .mapToObj(id -> new Row(Map.of("id", new Value.Amount(BigDecimal.valueOf(id)))))
            .toList();
    return circuit -> {
      var record =
          new RecordWires(
              circuit,
              model(LINES),
              new Row(Map.of("lines", new Value.Items(rows))),
              Signal.ONE,
              Layout.ofSize(SIZE));
      var lists = new KeyedLists(circuit);
      List<Signal> found =
          IntStream.range(0, SIZE)
              .mapToObj(id -> lookup.of(lists, record, circuit.secret(Fr.of(id))).present())
              .toList();
      lists.close();
      return found;
    };
  }
}
