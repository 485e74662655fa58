package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;
import static org.baseline.zk.process.Steps.using;
import static org.baseline.zk.record.Examples.json;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.baseline.zk.circuit.DishonestProver;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.Past;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementTest {
  private static final Field TOTAL = number("total", 2, null, null);
  private static final ProcessCircuits CIRCUITS =
      ProcessCircuits.compile(
          using(
              "deal",
              new Model(List.of(number("limit", null, "0", "1000"))),
              process(
                  null,
                  List.of(
                      new LedgerEntry(number("open", 2, null, null), 4),
                      new LedgerEntry(number("paid", 2, null, null), null)),
                  step("order", "buyer")
                      .with(text("currency"), optional(number("rebate", null, null, null)))
                      .with(lines(4, text("sku"), number("n", null, "0", "1000"), text("colour")))
                      .rule("lines.all(l, l.sku != '' && l.n <= uses.deal.limit)")
                      .rule("!has(rebate) || rebate > 0"),
                  step("invoice", "supplier")
                      .after("order", "invoice")
                      .with(text("number"), TOTAL)
                      .adds("open", "{number: total}"),
                  step("payment", "buyer")
                      .after("invoice", "payment")
                      .with(text("number"), TOTAL)
                      .adds("open", "{number: -total}")
                      .adds("paid", "total"))));
  private static final Instant NOW = Instant.parse("2026-03-12T09:00:00Z");
  private static final Fr CHALLENGE = Fr.of(99);

  private final ProcessRun run =
      new ProcessRun(CIRCUITS, Map.of("deal", json("{'limit': 500}"))).uncompiled();

  @BeforeEach
  void orderAndTwoInvoices() {
    run.take(
        "order",
        """
        {'currency': 'EUR', 'lines': [
          {'sku': 'A', 'n': 7, 'colour': 'red'}, {'sku': 'B', 'n': 300, 'colour': 'blue'}]}""");
    run.take("invoice", "{'number': 'I-1', 'total': 80}");
    run.take("invoice", "{'number': 'I-2', 'total': 10000}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steps.invoice.total >= 10000 && ledger.open['I-2'] > 0",
        "ledger.open.sum() == 10080 && ledger.open['I-3'] == 0 && ledger.paid == 0",
        "steps.order.lines['B'].n == 300 && !('C' in steps.order.lines)",
        "uses.deal.limit == 500 && size(steps.order.lines) == 2",
        "has(steps.invoice) && !has(steps.payment) && !has(steps.order.rebate)",
        "!has(steps.payment) || steps.payment.total < 5",
        "now - time(steps.invoice) < duration('10d') && now > timestamp('2026-03-12T08:59:59Z')"
      })
  void trueStatementIsProvedOfThePresentStateAndTheChallenge(String text) {
    Statement statement = statement(text);
    Witness witness = statement.witness(run.past(), CHALLENGE);

    assertThat(statement.objectionIn(run.past())).isEmpty();
    assertThat(statement.system().isSatisfiedBy(witness)).isTrue();
    assertThat(witness.publicInputs()).isEqualTo(presentInputs());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "steps.invoice.total > 10000; steps.invoice.total = 10000",
        "ledger.open['I-3'] > 0; it is false",
        "!('I-1' in ledger.open); it is false",
        "steps.order.lines['C'].n == 0; has no line with the sku",
        "steps.order.rebate == 0; steps.order.rebate is not given",
        "has(steps.payment); it is false",
        "steps.payment.total < 5; the step payment has not run",
        "time(steps.payment) < now; the step payment has not run",
        "now - time(steps.invoice) < duration('9d'); it is false"
      })
  void falseStatementHasNoWitnessWhateverOneWireSays(String text, String objection) {
    Statement statement = statement(text);
    var prover = new DishonestProver(statement.blueprint(run.past(), CHALLENGE));

    assertThat(statement.objectionIn(run.past()).orElseThrow()).contains(objection);
    assertThat(prover.prove(Map.of())).isEmpty();
    assertThat(
            prover.proveWithOneLie(
                prover.wiresUnder(
                    "ProcessState.wires",
                    "Table.find",
                    "RecordWires.text",
                    "Circuit.inverseOrZero")))
        .doesNotContain(presentInputs());
  }

  @Test
  void proverChoosesNeitherAValueNorTheTime() {
    var prover =
        new DishonestProver(
            statement("steps.invoice.total > 10000 || now < time(steps.order)")
                .blueprint(run.past(), CHALLENGE));
    List<Integer> numbers = prover.choicesIn("RecordWires.number");

    assertThat(numbers).hasSizeGreaterThan(3);
    assertThat(prover.proveWithOneLie(numbers)).isEmpty();
  }

  @Test
  void paymentMakesItFalse() {
    Statement open = statement("ledger.open['I-2'] > 0");
    run.take("payment", "{'number': 'I-2', 'total': 10000}");

    assertThat(open.objectionIn(run.past())).isPresent();
    assertThat(open.system().isSatisfiedBy(open.witness(run.past(), CHALLENGE))).isFalse();
  }

  @Test
  void smallerCircuitServesOnlyListsThatFit() {
    String text = "ledger.open['I-1'] == 80";
    var fits = new Statement(CIRCUITS, text, NOW, 2);

    assertThat(fits.system().constraintCount())
        .isLessThan(statement(text).system().constraintCount());
    assertThat(fits.system().isSatisfiedBy(fits.witness(run.past(), CHALLENGE))).isTrue();
    assertThat(new Statement(CIRCUITS, text, NOW, 1).objectionIn(run.past()))
        .hasValue("it has room for 1 items, and open has 2");
  }

  @Test
  void partyThatNeverSawARecordSaysSo() {
    Past past = run.past();
    var withoutInvoices = new Past(past.state(), Map.of(0, past.latest().get(0)), past.used());

    assertThat(statement("ledger.open['I-1'] > 0").objectionIn(withoutInvoices))
        .hasValue("this organization never had the record of invoice");
    assertThat(statement("has(steps.invoice)").objectionIn(withoutInvoices)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "total > 5; column 1: say where total is, as in steps.<step>.total",
        "steps.order.currency == 'EUR'; no proved rule of the workflow reads steps.order.currency,",
        "steps.order.lines['A'].colour == 'red'; reads steps.order.lines.colour,",
        "has(steps.invoice.total); reads has(steps.invoice.total),",
        "steps.invoce.total > 5; order, invoice, payment",
        "steps.invoice.total >; not valid CEL"
      })
  void whatNoCircuitCanProveIsRefusedInItsAuthorsWords(String text, String reason) {
    assertThatThrownBy(() -> statement(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void statementOverLongListsNeedsLessRoom() {
    ProcessCircuits large = ProcessCircuits.compile(Purchase.withRoomFor(100));
    String text = "ledger.open.sum() > 0 && ledger.billed.sum() < ledger.received.sum()";

    assertThatThrownBy(() -> new Statement(large, text, NOW, null))
        .hasMessageContaining("room for fewer items");
    assertThat(new Statement(large, text, NOW, 10).system().constraintCount()).isLessThan(10_000);
  }

  private List<Fr> presentInputs() {
    return Statement.publicInputs(
        run.past().state().hash(), run.past().state().signersDigest(), CHALLENGE);
  }

  private static Statement statement(String text) {
    return new Statement(CIRCUITS, text, NOW, null);
  }
}
