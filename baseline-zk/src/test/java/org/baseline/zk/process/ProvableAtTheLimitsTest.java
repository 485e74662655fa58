package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.baseline.zk.process.Steps.keyed;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;
import static org.baseline.zk.process.Steps.using;
import static org.baseline.zk.record.Examples.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Examples;
import org.baseline.zk.record.Field;
import org.baseline.zk.step.Assignment;
import org.baseline.zk.step.Past;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the evaluation in the clear accepts can be proved, also at the edges of what is allowed. */
class ProvableAtTheLimitsTest {
  private static final Field N = number("n", null, "1", "9");

  @Test
  void aFullLedgerOfLongListsInAnyOrder() {
    ProcessRun run =
        new ProcessRun(
            ProcessCircuits.compile(
                process(
                    null,
                    List.of(new LedgerEntry(number("stock", null, "0", "18"), 24)),
                    step("order", "buyer").with(lines(24, text("sku"), N)),
                    step("receipt", "buyer")
                        .after("order", "receipt")
                        .with(lines(24, text("sku"), N))
                        .adds("stock", "lines.filter(l, l.sku in steps.order.lines).map(l, l.n)")
                        .rule(
                            "lines.all(l, ledger.stock[l.sku] <= (l.sku in steps.order.lines ? 18 : 0))"))));
    run.take("order", linesOf(IntStream.range(0, 24)));
    run.take("receipt", linesOf(IntStream.empty()));
    run.take("receipt", linesOf(IntStream.range(12, 36)));
    ProcessRun.Try last = run.attempt("receipt", linesOf(IntStream.range(0, 24).map(i -> 23 - i)));

    assertThat(run.proverOf(last).wiresUnder("Table.group")).isNotEmpty();
    assertThat(run.wiresThatCanChange(last)).isEmpty();
    assertThat(run.take(last).record().ledger().get("stock")).hasSize(24);
    assertThat(run.refused("receipt", linesOf(IntStream.of(23)))).hasSize(1);
  }

  @Test
  void maxItemsOfAFieldThatIsNoListAddsNoCircuit() {
    Field count = new Field("n", "integer", true, null, Integer.MAX_VALUE, List.of());
    ProcessCircuits circuits =
        ProcessCircuits.compile(
            process(null, List.of(), step("order", "buyer").with(count).rule("n > 0")));

    assertThat(circuits.circuitCount()).isEqualTo(1);
    new ProcessRun(circuits).take("order", "{'n': 1}");
  }

  @Test
  void aCommitmentIsTheSameInEverySizeOfCircuit() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer")
                    .with(
                        lines(12, text("sku"), keyed("parts", 8, number("id", null, "-9", "9"), N)))
                    .rule(
                        "lines.all(l, l.sku != 'X' && (!(-1 in l.parts) || l.parts[-1].n > 1))")));
    ProcessRun.Try order =
        run.attempt(
            "order",
            "{'lines': [{'sku': '', 'parts': []}, {'sku': 'B', 'parts': [{'id': 0, 'n': 1}, {'id': -1, 'n': 2}]}]}");

    assertThat(run.circuits.circuitsOf(0))
        .hasSize(2)
        .map(
            circuit ->
                new DishonestProver(run.circuits.blueprint(circuit, run.valuesOf(order)))
                    .prove(Map.of()))
        .containsOnly(
            Optional.of(
                run.circuits
                    .assign(0, order.record(), order.stamp(), run.past())
                    .witness()
                    .publicInputs()));
    run.take(order);
  }

  @Test
  void aStepThatReadsNoItemsStaysSmallAfterALongRecord() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer")
                    .with(N, lines(30, text("sku"), N))
                    .rule("lines.all(l, l.n > 0)"),
                step("confirmation", "supplier").rule("steps.order.n == 1"),
                step("count", "supplier").rule("size(steps.order.lines) == 30")));
    run.take("order", linesOf(IntStream.range(0, 30)).replaceFirst("\\{", "{'n': 1, "));

    assertThat(run.circuits.sizeOf(run.take("confirmation", "{}").assignment().circuit())).isZero();
    run.take("count", "{}");
  }

  @Test
  void anOptionalListMayBeLeftOutEmptyOrFull() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer")
                    .after("start", "order")
                    .with(optional(lines(2, text("sku"), N)))
                    .rule(
                        "!has(lines) || lines.all(l, !has(previous.lines) || !(l.sku in previous.lines))")));
    run.take("order", "{}");
    run.take("order", linesOf(IntStream.of(1, 2)));

    assertThat(run.refused("order", linesOf(IntStream.of(2)))).hasSize(1);
    run.take("order", linesOf(IntStream.empty()));
    run.take("order", "{'lines': null}");
  }

  @Test
  void anEntryOfEachTypeIsSetFromTheLedgerAsItWas() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(
                    new LedgerEntry(text("last"), null),
                    new LedgerEntry(text("before"), 2),
                    new LedgerEntry(Field.of("odd", "boolean"), null),
                    new LedgerEntry(Field.of("due", "date"), 2),
                    new LedgerEntry(Field.of("seen", "datetime"), null)),
                step("note", "buyer")
                    .after("start", "note")
                    .with(text("name"), Field.of("day", "date"), Field.of("at", "datetime"))
                    .sets("last", "name")
                    .sets("before", "{name: ledger.last}")
                    .sets("odd", "!ledger.odd")
                    .sets("due", "{name: day, name: day + duration('1d')}")
                    .sets("seen", "at")
                    .rule("ledger.due[name] > day && ledger.last == name")));
    run.take("note", "{'name': 'A', 'day': '0000-01-01', 'at': '0000-01-01T00:00:00Z'}");
    JsonNode ledger =
        run.take(
                "note", "{'name': '', 'day': '9999-12-30', 'at': '9999-12-31T23:59:59.999999999Z'}")
            .record()
            .ledger();

    assertThat(run.circuits.spec().ledger())
        .map(entry -> entry.shown(ledger))
        .containsExactlyElementsOf(
            json(
                "['', {'A': '', '': 'A'}, false, {'A': '0000-01-02', '': '9999-12-31'}, '9999-12-31T23:59:59.999999999Z']"));
    assertThat(
            run.refused("note", "{'name': 'A', 'day': '9999-12-31', 'at': '2026-01-01T00:00:00Z'}"))
        .hasSize(1);
  }

  @Test
  void anInstanceIsBoundToTheRecordThatItUses() {
    ProcessCircuits circuits =
        ProcessCircuits.compile(
            using(
                "deal",
                Examples.model(lines(30, text("sku"), N)),
                process(
                    null,
                    List.of(),
                    step("order", "buyer")
                        .after("start", "order")
                        .with(text("sku"), N)
                        .rule("n == uses.deal.lines[sku].n"))));
    var run =
        new ProcessRun(circuits, Map.of("deal", json(linesOf(IntStream.range(0, 30)))))
            .uncompiled();
    run.take("order", "{'sku': 'S29', 'n': 9}");
    ProcessRun.Try absent = run.attempt("order", "{'sku': 'S30', 'n': 9}");
    var otherDeal =
        new Past(run.past().state(), Map.of(), Map.of("deal", json(linesOf(IntStream.of(30)))));
    Assignment forged = circuits.assign(0, absent.record(), absent.stamp(), otherDeal);

    assertThat(run.refused(absent)).hasSize(1);
    assertThat(circuits.system(forged.circuit()).isSatisfiedBy(forged.witness())).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> circuits.start(Fr.ONE, Fr.ONE, Map.of("deal", json(linesOf(IntStream.of(1, 1))))))
        .withMessageContaining("must be unique");
  }

  @Test
  void aPartyKnowsThatAStepHasRunWithoutItsRecord() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("bid", "supplier").seenBy("supplier"),
                step("award", "buyer").after("start", "bid").rule("has(steps.bid)")));
    assertThat(run.refused("award", "{}")).hasSize(1);
    run.take("bid", "{}");
    ProcessRun.Try award = run.attempt("award", "{}");
    var unseen = new Past(run.past().state(), Map.of(), Map.of());

    assertThat(run.circuits.stepsReadBy(1)).isEmpty();
    assertThat(run.circuits.judge(1, json("{}"), run.time(), unseen).breaches()).isEmpty();
    assertThat(
            run.circuits
                .system(1)
                .isSatisfiedBy(
                    run.circuits.assign(1, award.record(), award.stamp(), unseen).witness()))
        .isTrue();
  }

  private static String linesOf(IntStream skus) {
    return skus.mapToObj("{'sku': 'S%d', 'n': 9}"::formatted)
        .collect(Collectors.joining(", ", "{'lines': [", "]}"));
  }
}
