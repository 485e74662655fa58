package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.baseline.zk.process.RandomProcessRules.NOT_RUN;
import static org.baseline.zk.process.RandomProcessRules.TIME;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.record.Examples.JSON;
import static org.baseline.zk.record.Examples.json;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.RandomProcessRules.Line;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.Layout;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Times;
import org.baseline.zk.rules.RandomRules.NoValue;
import org.baseline.zk.rules.RandomRules.Term;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Seeded properties of format 2; {@code -Dseed} and {@code -Drounds} vary them. A rule that has no
 * value, such as for a missing key, breaks in the clear and has no witness.
 */
class CircuitsAgreeWithTheClearTest {
  private static final long SEED = Long.getLong("seed", 20_260_302);
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final int SECOND = 2;

  /** By their numbers. The ledger's two entries follow. */
  private static final List<String> RECORDS =
      List.of("steps.first.", "steps.maybe.", "previous.", "uses.deal.");

  private static final BigDecimal LARGEST = FixedPoint.of(Steps.number("", 2, null, null)).max();

  private final RandomProcessRules rules = new RandomProcessRules(SEED);
  private final Random random = new Random(SEED);

  @Test
  void aRuleMeansTheSameInTheClearAndInItsCircuit() {
    var outcomes = new ArrayList<Optional<Boolean>>();
    for (int i = 0; i < 160 * ROUNDS; i++) {
      int depth = i % 4;
      BareRule rule = ruleThatFits(3, () -> rules.condition(depth));
      ConstraintSystem system = rule.on(holders()).compile();
      for (int j = 0; j < 6; j++) {
        Map<String, JsonNode> holders = holders();
        Optional<Boolean> expected = meaningOf(rule.term(), holders);
        Witness witness = rule.on(holders).witness();

        assertThat(
                List.of(
                    rule.holdsInTheClear(holders),
                    Optional.of(witness).filter(system::isSatisfiedBy).map(Witness::publicInputs)))
            .as(() -> rule.term().text() + " on " + holders)
            .containsExactly(
                expected.orElse(false), expected.map(CircuitsAgreeWithTheClearTest::published));
        outcomes.add(expected);
      }
    }
    assertThat(List.of(Optional.of(true), Optional.of(false), Optional.empty()))
        .allMatch(outcome -> Collections.frequency(outcomes, outcome) > outcomes.size() / 20);
  }

  @Test
  void lookupsThatAreProvedTogetherMeanTheSameToo() {
    boolean grouped = false;
    for (int i = 0; i < 6 * ROUNDS; i++) {
      BareRule rule = ruleThatFits(24, rules::lookupsInALoop);
      grouped =
          grouped || !new DishonestProver(rule.on(holders())).wiresUnder("Table.group").isEmpty();
      for (int j = 0; j < 4; j++) {
        Map<String, JsonNode> holders = holders();

        assertThat(new DishonestProver(rule.on(holders)).prove(Map.of()))
            .as(() -> rule.term().text() + " on " + holders)
            .isEqualTo(
                meaningOf(rule.term(), holders).map(CircuitsAgreeWithTheClearTest::published));
      }
    }
    assertThat(grouped).isTrue();
  }

  @Test
  void noLieChangesAVerdictOrGivesOneToARuleThatHasNone() {
    for (int i = 0; i < 40 * ROUNDS; i++) {
      BareRule rule = ruleThatFits(3, () -> rules.condition(1));
      Map<String, JsonNode> holders = holders();
      Optional<List<Fr>> truth =
          meaningOf(rule.term(), holders).map(CircuitsAgreeWithTheClearTest::published);
      var prover = new DishonestProver(rule.on(holders));
      // Range checks are many, and have tests of their own.
      var wires = new ArrayList<>(prover.wiresUnder("Synthesis.", "Table."));
      wires.removeAll(prover.wiresUnder("SignedBits.of"));

      assertThat(prover.proveWithOneLie(wires).map(Optional::of))
          .as(() -> rule.term().text() + " on " + holders)
          .allMatch(truth::equals);
    }
  }

  @Test
  void aStepIsProvableExactlyWhenItsLedgerFitsAndItsRuleHolds() {
    int taken = 0;
    for (int i = 0; i < 8 * ROUNDS; i++) {
      Term<Boolean> rule = ruleThatFits(3, () -> rules.condition(1)).term();
      var postings = new Postings(rules.byKey(), rules.cents(), i % 4 != 0);
      ProcessSpec spec =
          RandomProcessRules.workflow(
              3, postings.of(step("second", "buyer").rule(rule.text() + " == verdict")));
      var holders =
          new HashMap<>(
              Map.of(
                  "uses.deal.",
                  rules.record(),
                  "steps.maybe.",
                  NOT_RUN,
                  "previous.",
                  NOT_RUN,
                  "ledger.",
                  json("{'stock': {}, 'total': 0}")));
      var run =
          new ProcessRun(ProcessCircuits.compile(spec), Map.of("deal", holders.get("uses.deal.")))
              .uncompiled();
      for (String name : i % 2 == 0 ? List.of("first") : List.of("first", "maybe")) {
        holders.put("steps." + name + ".", dated(rules.record(), run.time()));
        run.take(run.attempt(name, holders.get("steps." + name + ".")));
      }
      for (int j = 0; j < 4; j++) {
        String story = rule.text() + " after " + postings + " on " + holders;
        assertThatCode(() -> trySecond(run, rule, postings, holders))
            .as(story)
            .doesNotThrowAnyException();
      }
      taken += run.past().state().position() - 1 - i % 2;
    }
    assertThat(taken).isGreaterThan(8 * ROUNDS);
  }

  /** Tries a record with either verdict, and moves on if one is right. */
  private void trySecond(
      ProcessRun run, Term<Boolean> rule, Postings postings, Map<String, JsonNode> holders) {
    ObjectNode record = dated(rules.record(), run.time());
    var after = new HashMap<>(holders);
    after.put("", record);
    Optional<JsonNode> ledger = postings.appliedIn(after);
    ledger.ifPresent(changed -> after.put("ledger.", changed));
    Optional<Boolean> verdict = ledger.flatMap(_ -> meaningOf(rule, after));

    assertThat(
            run.refused(
                run.attempt("second", record.deepCopy().put("verdict", !verdict.orElse(true)))))
        .isNotEmpty();
    ProcessRun.Try attempt = run.attempt("second", record.put("verdict", verdict.orElse(true)));
    if (verdict.isEmpty()) {
      assertThat(run.refused(attempt)).isNotEmpty();
      return;
    }
    run.take(attempt);
    for (LedgerEntry entry : run.circuits.spec().ledger()) {
      assertThat(CanonicalJson.write(entry.shown(attempt.record().ledger())))
          .isEqualTo(CanonicalJson.write(ledger.orElseThrow().get(entry.name())));
    }
    holders.putAll(Map.of("previous.", record, "ledger.", ledger.orElseThrow()));
  }

  private record Postings(Term<List<Line>> stock, Term<BigDecimal> total, boolean adds) {
    Steps of(Steps step) {
      return adds
          ? step.adds("stock", stock.text()).adds("total", total.text())
          : step.sets("stock", stock.text()).sets("total", total.text());
    }

    /** Empty if a value is not there, or the ledger has no room for it. */
    Optional<JsonNode> appliedIn(Map<String, JsonNode> holders) {
      ObjectNode ledger = (ObjectNode) holders.get("ledger.").deepCopy();
      ObjectNode byKey = ledger.withObjectProperty("stock");
      try {
        stock.in(holders).forEach(line -> post(byKey, line));
        post(ledger, new Line("total", total.in(holders)));
      } catch (NoValue _) {
        return Optional.empty();
      }
      boolean fits =
          Stream.concat(byKey.valueStream(), Stream.of(ledger.get("total")))
              .map(JsonNode::decimalValue)
              .allMatch(
                  value ->
                      value.compareTo(LARGEST) <= 0
                          && value.negate().subtract(LARGEST).compareTo(new BigDecimal("0.01"))
                              <= 0);
      return fits && byKey.size() <= 3 ? Optional.of(ledger) : Optional.empty();
    }

    private void post(ObjectNode values, Line line) {
      BigDecimal before = values.path(line.key()).decimalValue(BigDecimal.ZERO);
      values.put(line.key(), adds ? before.add(line.value()) : line.value());
    }
  }

  /** A rule without the hashes around it, which makes it quick. It publishes its verdict. */
  private record BareRule(Term<Boolean> term, Rule rule, RecordModels models, int room) {
    boolean holdsInTheClear(Map<String, JsonNode> holders) {
      return rule.breachBy(rows(holders), null).isEmpty();
    }

    Blueprint on(Map<String, JsonNode> holders) {
      Records<Row> rows = rows(holders);
      return circuit -> {
        BiFunction<Integer, Row, RecordWires> wires =
            (record, row) ->
                new RecordWires(
                    circuit,
                    models.committed(record),
                    row,
                    circuit.secretBit(!row.equals(Row.ZEROS), Signal.ONE),
                    Layout.ofSize(room));
        Map<Integer, RecordWires> latest = new HashMap<>();
        rule.reads().stream()
            .filter(Rule.FieldRead::latest)
            .map(Rule.FieldRead::step)
            .forEach(
                record ->
                    latest.computeIfAbsent(
                        record, _ -> wires.apply(record, rows.latest().apply(record))));
        IntStream.rangeClosed(0, SECOND)
            .forEach(
                step ->
                    latest.computeIfAbsent(
                        step,
                        _ ->
                            RecordWires.unopened(
                                circuit.secretBit(
                                    !rows.latest().apply(step).equals(Row.ZEROS), Signal.ONE))));
        return List.of(
            rule.holds(circuit, new Records<>(wires.apply(SECOND, rows.own()), latest::get)));
      };
    }

    private Records<Row> rows(Map<String, JsonNode> holders) {
      var latest = new ArrayList<Row>();
      RECORDS.forEach(name -> latest.add(row(latest.size(), holders.get(name))));
      ObjectNode ledger = (ObjectNode) holders.get("ledger.").deepCopy();
      ArrayNode stock = ledger.putArray("stock");
      holders
          .get("ledger.")
          .get("stock")
          .forEachEntry((key, value) -> stock.addObject().put("key", key).set("value", value));
      Stream.of(4, 5).forEach(entry -> latest.add(models.check(entry, ledger).values()));
      return new Records<>(row(SECOND, holders.get("")), latest::get);
    }

    private Row row(int record, JsonNode json) {
      return json.equals(NOT_RUN)
          ? Row.ZEROS
          : models.check(record, json).values().at(Times.instantOf(json.get(TIME).decimalValue()));
    }
  }

  private BareRule ruleThatFits(int room, Supplier<Term<Boolean>> terms) {
    Term<Boolean> term = terms.get();
    ProcessSpec spec = RandomProcessRules.workflow(room, step("second", "buyer").rule(term.text()));
    var flaws = new ArrayList<Flaw>();
    List<ParsedStep> steps =
        IntStream.rangeClosed(0, SECOND)
            .mapToObj(step -> ParsedStep.of(spec, step, flaws::add))
            .toList();
    if (flaws.isEmpty()) {
      return new BareRule(
          term, steps.getLast().proved().getFirst(), new RecordModels(spec, steps), room);
    }
    assertThat(flaws.getFirst().message())
        .containsAnyOf("bits and a circuit holds", "this divides by zero");
    return ruleThatFits(room, terms);
  }

  private Map<String, JsonNode> holders() {
    var holders = new HashMap<String, JsonNode>();
    for (String name : List.of("", "steps.first.", "uses.deal.", "steps.maybe.", "previous.")) {
      Instant time = Instant.parse("2026-01-31T00:00:00Z").plusNanos(random.nextInt(2));
      boolean hasRun = holders.size() < 3 || random.nextInt(3) > 0;
      holders.put(name, hasRun ? dated(rules.record(), time).put("verdict", true) : NOT_RUN);
    }
    JsonNode source = rules.record();
    ObjectNode ledger =
        JSON.createObjectNode().put("total", new BigDecimal(source.get("price").stringValue()));
    ObjectNode stock = ledger.putObject("stock");
    source
        .get("lines")
        .forEach(
            line ->
                stock.put(
                    line.get("name").stringValue(),
                    new BigDecimal(line.get("price").stringValue())));
    holders.put("ledger.", ledger);
    return holders;
  }

  private static ObjectNode dated(JsonNode record, Instant time) {
    return ((ObjectNode) record).put(TIME, Times.secondsOf(time));
  }

  private static Optional<Boolean> meaningOf(Term<Boolean> term, Map<String, JsonNode> holders) {
    try {
      return Optional.of(term.in(holders));
    } catch (NoValue _) {
      return Optional.empty();
    }
  }

  private static List<Fr> published(boolean verdict) {
    return List.of(verdict ? Fr.ONE : Fr.ZERO);
  }
}
