package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Examples;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A prover who chooses the values of wires, and not only its record, gets no false step proved. */
class ForgedStepTest {
  private static final Field AMOUNT = number("n", null, "0", "1000");

  private static final ProcessCircuits CIRCUITS =
      ProcessCircuits.compile(
          process(
              null,
              List.of(
                  new LedgerEntry(number("stock", null, null, null), 4),
                  new LedgerEntry(number("total", null, null, null), null)),
              step("order", "buyer").after("start", "order").with(lines(4, text("sku"), AMOUNT)),
              step("receipt", "buyer")
                  .after("order", "receipt", "move")
                  .with(lines(4, text("sku"), AMOUNT))
                  .adds("stock", "lines.map(l, l.n)")
                  .rule("lines.all(l, steps.order.lines[l.sku].n >= 0)"),
              step("move", "buyer")
                  .after("receipt", "move")
                  .with(text("sku"), AMOUNT)
                  .adds("stock", "{sku: n}")
                  .adds("total", "n"),
              step("claim", "buyer")
                  .after("receipt")
                  .with(text("sku"))
                  .rule("!(sku in steps.order.lines)")));

  private static final String ORDER = linesOf("A", 1, "B", 1, "C", 1);

  private final ProcessRun run = new ProcessRun(CIRCUITS).uncompiled();

  @Test
  void aWrongEdgeCannotBeProvedFromTheTrueState() {
    run.take("order", ORDER);
    DishonestProver prover = run.proverOf(run.attempt("move", "{'sku': 'A', 'n': 1}"));

    // To name an allowed step as the last one is to prove a step from a state that no one has.
    assertThat(prover.prove(Map.of())).isEmpty();
    assertThat(prover.proveWithOneLie(prover.wiresOf("StateBefore.oneOf")))
        .isNotEmpty()
        .noneMatch(inputs -> inputs.getFirst().equals(run.past().state().hash()));
  }

  @Test
  void aFirstStepCannotBringAPastWithIt() {
    DishonestProver prover = run.proverOf(run.attempt("order", ORDER));
    List<Integer> before = prover.wiresUnder("StateBefore.lambda");
    List<Fr> honest = prover.prove(Map.of()).orElseThrow();

    assertThat(before).hasSizeGreaterThan(6);
    assertThat(prover.proveWithOneLie(before)).allMatch(honest::equals);
  }

  @Test
  void aStepCannotBeDatedBack() {
    run.take("order", ORDER);
    DishonestProver prover = run.later(Duration.ofMillis(-1)).proverOf(run.attempt("order", ORDER));

    assertThat(prover.prove(Map.of())).isEmpty();
    assertThat(prover.proveWithOneLie(prover.wiresUnder("ProcessCircuit$Run.requireLater")))
        .isEmpty();
  }

  @Test
  void aRecordWithAKeyTwiceHasNoWitnessThoughTheProverSkipsItsCheck() {
    ProcessRun.Try attempt = run.attempt("order", ORDER);
    DishonestProver prover = run.proverOf(attempt);
    List<Integer> skus = prover.wiresOf("RecordWires.text");

    assertThat(prover.prove(Map.of(skus.get(2), new Value.Text("D").element()))).isPresent();
    assertThat(prover.prove(Map.of(skus.get(2), new Value.Text("A").element()))).isEmpty();
  }

  @Test
  void aMissingKeyCannotBeFound() {
    run.take("order", ORDER);
    DishonestProver prover = run.proverOf(run.attempt("receipt", linesOf("Z", 1)));
    List<Integer> answers = prover.wiresUnder("KeyedLists.find");

    assertThat(prover.prove(Map.of())).isEmpty();
    assertThat(answers).isNotEmpty();
    assertThat(prover.proveWithOneLie(answers)).isEmpty();
  }

  @Test
  void aKeyThatIsThereCannotBeProvedAbsent() {
    upToAReceipt();
    DishonestProver prover = run.proverOf(run.attempt("claim", "{'sku': 'B'}"));
    List<Integer> answer = prover.choicesIn("Table.find");

    assertThat(prover.prove(Map.of(answer.get(0), Fr.ZERO, answer.get(1), Fr.ZERO))).isEmpty();
  }

  @Test
  void anEarlierRecordCannotBeSwappedForAnother() {
    run.take("order", linesOf("Z", 1));
    ProcessRun.Try receipt = run.attempt("receipt", linesOf("Z", 1));
    RecordSecrets amended = run.valuesOf(receipt).earlier().apply(0);
    run.take("order", ORDER);
    ProcessCircuit.Values honest = run.valuesOf(run.attempt("receipt", linesOf("Z", 1)));
    var forged =
        new ProcessCircuit.Values(
            honest.before(),
            honest.stamp(),
            honest.own(),
            record -> record == 0 ? amended : honest.earlier().apply(record),
            honest.written());

    assertThat(
            new DishonestProver(CIRCUITS.blueprint(receipt.assignment().circuit(), forged))
                .prove(Map.of()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a new key dropped                 | A 5 B 7
          an old key dropped                | A 5 C 3
          an old key renamed                | Z 5 B 7 C 3
          a line passed over                | A 5 B 5 C 3
          a line added twice                | A 5 B 9 C 3
          a key doubled                     | A 5 B 7 C 3 C 3
          a key doubled in place of another | A 5 B 7 B 2
          a key of no line                  | A 5 B 7 C 3 D 0
          an untouched value changed        | A 6 B 7 C 3
          """)
  void theLinesOfAListCannotBeDroppedOrDoubled(String forgery, String stock) {
    upToAReceipt();
    ProcessRun.Try receipt = run.attempt("receipt", linesOf("B", 2, "C", 3));

    assertThat(claiming(receipt, "A 5 B 7 C 3", 0).prove(Map.of())).isPresent();
    assertThat(claiming(receipt, stock, 0).prove(Map.of())).as(forgery).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the line dropped         | C | A 5 B 5         | 2
          the last key dropped     | A | A 7             | 2
          a key doubled            | A | A 7 B 5 A 2     | 2
          a key begun again        | A | A 5 B 5 A 2     | 2
          a key of no line         | A | A 7 B 5 D 0     | 2
          a line added twice       | A | A 9 B 5         | 2
          a single value dropped   | A | A 7 B 5         | 0
          a single value doubled   | A | A 7 B 5         | 4
          """)
  void theLinesOfAMapCannotBeDroppedOrDoubled(String forgery, String sku, String stock, int total) {
    upToAReceipt();
    ProcessRun.Try move = run.attempt("move", "{'sku': '%s', 'n': 2}".formatted(sku));

    assertThat(claiming(move, sku.equals("A") ? "A 7 B 5" : "A 5 B 5 C 2", 2).prove(Map.of()))
        .isPresent();
    assertThat(claiming(move, stock, total).prove(Map.of())).as(forgery).isEmpty();
  }

  @Test
  void aLineCannotBeGivenAnotherValueOnItsWayToTheLedger() {
    upToAReceipt();
    DishonestProver prover = claiming(run.attempt("receipt", linesOf("A", 2)), "A 9 B 5", 0);
    int valueForTheFirstKey = prover.choicesIn("Table.find").get(1);

    assertThat(prover.valueOf(valueForTheFirstKey)).isEqualTo(Fr.of(2));
    assertThat(prover.prove(Map.of(valueForTheFirstKey, Fr.of(4)))).isEmpty();
  }

  /** It has the key and the value of an unused slot. */
  @Test
  void anEmptyKeyWithNoValueCannotBeDropped() {
    upToAReceipt();
    run.take("move", "{'sku': '', 'n': 0}");
    ProcessRun.Try move = run.attempt("move", "{'sku': 'A', 'n': 0}");

    assertThat(claiming(move, "A 5 B 5", 0).prove(Map.of())).isEmpty();
  }

  /** In a packed word, a size of -1 with n = 2 would be the same as a size of 3 with n = 1. */
  @Test
  void theSizeOfAListThatIsNotReadCannotBorrowFromTheNextField() {
    ProcessRun audit =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer")
                    .with(Examples.list("lines", 3), AMOUNT)
                    .rule("size(lines) > 0"),
                step("audit", "buyer").rule("steps.order.n == 2")));
    audit.take("order", "{'lines': [1, 2, 3], 'n': 1}");
    DishonestProver prover = audit.proverOf(audit.attempt("audit", "{}"));
    int size = prover.choicesIn("RecordWires.size").getFirst();
    int n = prover.choicesIn("RecordWires.number").getLast();

    assertThat(prover.prove(Map.of(size, Fr.ONE.negate(), n, Fr.of(2)))).isEmpty();
  }

  /** A line of zeros leaves the list's hash as it is, so only the list's size shows it. */
  @Test
  void aLongRecordCannotBeOpenedInASmallCircuit() {
    ProcessRun audit =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer").with(Examples.list("lines", 100, AMOUNT)),
                step("audit", "buyer").rule("steps.order.lines.all(l, l.n > 0)")));
    audit.take("order", "{'lines': [{'n': 1}, {'n': 1}, {'n': 1}, {'n': 1}, {'n': 0}]}");
    int small = audit.circuits.circuitsOf(1).getFirst();
    var prover =
        new DishonestProver(
            audit.circuits.blueprint(small, audit.valuesOf(audit.attempt("audit", "{}"))));
    int size = prover.wiresOf("RecordWires.list").getLast();

    assertThat(audit.circuits.sizeOf(small)).isEqualTo(4);
    assertThat(prover.prove(Map.of())).isEmpty();
    assertThat(prover.prove(Map.of(size, Fr.of(5)))).isEmpty();
  }

  @Test
  void aRequiredFieldCannotBeProvedAbsent() {
    ProcessRun asking =
        ProcessRun.of(
            process(
                null, List.of(), step("order", "buyer").with(AMOUNT).rule("!has(n) || n <= 100")));
    DishonestProver prover = asking.proverOf(asking.attempt("order", "{'n': 0}"));
    int presence = prover.choicesIn("RecordWires.<init>").getFirst();

    assertThat(prover.valueOf(presence)).isEqualTo(Fr.ONE);
    assertThat(prover.prove(Map.of())).isPresent();
    assertThat(prover.prove(Map.of(presence, Fr.ZERO))).isEmpty();
  }

  @Test
  void aNumberCannotPassItsBounds() {
    ProcessRun bounded =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer").with(number("n", null, "2", "5")).rule("n != 99")));
    DishonestProver prover = bounded.proverOf(bounded.attempt("order", "{'n': 3}"));
    int n = prover.wiresOf("RecordWires.number").getLast();

    assertThat(
            IntStream.range(-20, 20)
                .filter(
                    value ->
                        prover.prove(Map.of(n, Fr.reduce(BigInteger.valueOf(value)))).isPresent()))
        .containsExactly(2, 3, 4, 5);
  }

  private void upToAReceipt() {
    run.take("order", ORDER);
    run.take("receipt", linesOf("A", 5, "B", 5));
  }

  /** The step, with a ledger of the prover's choice: keys and values in turn, and the total. */
  private DishonestProver claiming(ProcessRun.Try attempt, String stock, int total) {
    String[] words = stock.split(" ", -1);
    List<Row> items =
        IntStream.range(0, words.length / 2)
            .mapToObj(
                i ->
                    new Row(
                        Map.of(
                            "key",
                            new Value.Text(words[2 * i]),
                            "value",
                            new Value.Amount(new BigDecimal(words[2 * i + 1])))))
            .toList();
    var ledger =
        new Row(
            Map.of(
                "stock", new Value.Items(items), "total", new Value.Amount(new BigDecimal(total))));
    ProcessCircuit.Values honest = run.valuesOf(attempt);
    var forged =
        new ProcessCircuit.Values(
            honest.before(),
            honest.stamp(),
            honest.own(),
            honest.earlier(),
            _ -> new RecordSecrets(Fr.ONE, Fr.ZERO, ledger));
    return new DishonestProver(CIRCUITS.blueprint(attempt.assignment().circuit(), forged));
  }

  private static String linesOf(Object... skusAndAmounts) {
    return Stream.generate(() -> "{'sku': '%s', 'n': %s}")
        .limit(skusAndAmounts.length / 2)
        .collect(Collectors.joining(", ", "{'lines': [", "]}"))
        .formatted(skusAndAmounts);
  }
}
