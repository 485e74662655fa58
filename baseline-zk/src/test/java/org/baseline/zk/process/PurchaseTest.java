package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.rules.Breach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PurchaseTest {
  private static final ProcessCircuits CIRCUITS = ProcessCircuits.compile(Purchase.withRoomFor(10));
  private static final String NUMBER = "{'order_number': 'PO-1'}";
  private static final String ORDER =
      """
      {'order_number': 'PO-1', 'currency': 'EUR', 'total': 133.35, 'lines': [
        {'sku': 'A', 'quantity': 10, 'price': 3.3345, 'vat_rate': 0.19},
        {'sku': 'B', 'quantity': 4, 'price': 25, 'vat_rate': 0.07}]}""";

  private final ProcessRun run = new ProcessRun(CIRCUITS);

  @Test
  void anOrderIsDeliveredBilledAndPaidInParts() {
    upToTheFirstInvoice();
    run.take("receipt", receipt("{'sku': 'B', 'quantity': 4}, {'sku': 'A', 'quantity': 4}"));
    run.take(
        "invoice",
        invoice(
            "I-2",
            "122.87",
            "{'sku': 'A', 'quantity': 4, 'net': 13.34}, {'sku': 'B', 'quantity': 4, 'net': 100}"));
    run.take("credit_note", "{'order_number': 'PO-1', 'invoice_number': 'I-2', 'amount': 22.87}");
    run.take("payment", payment("I-2", "98", "2"));
    assertThat(messagesOf(run.refused("closing", NUMBER)))
        .singleElement()
        .asString()
        .startsWith("An invoice is still open.")
        .contains("23.81");

    JsonNode ledger =
        run.later(Duration.ofDays(30))
            .take("payment", payment("I-1", "23.81", "0"))
            .record()
            .ledger();
    run.take("closing", NUMBER);

    assertThat(CIRCUITS.spec().ledger().get(2).shown(ledger))
        .hasToString("{\"I-1\":0.00,\"I-2\":0.00}");
  }

  @Test
  void aUnitCannotBeBilledTwice() {
    upToTheFirstInvoice();

    assertThat(
            run.refused(
                "invoice", invoice("I-2", "3.96", "{'sku': 'A', 'quantity': 1, 'net': 3.33}")))
        .singleElement()
        .extracting(Breach::message, Breach::line, Breach::key)
        .containsExactly(
            "More is billed than has arrived. In line 1 of lines (sku \"A\"): ledger.billed[\"A\"] = 7, ledger.received[\"A\"] = 6",
            1,
            "A");
  }

  @Test
  void whatWasNotOrderedIsRefusedByItsKey() {
    run.take("order", ORDER);
    run.take("confirmation", NUMBER);

    assertThat(
            messagesOf(
                run.refused(
                    "receipt",
                    receipt("{'sku': 'A', 'quantity': 1}, {'sku': 'Z', 'quantity': 1}"))))
        .containsExactly(
            "More has arrived than was ordered. In line 2 of lines (sku \"Z\"): steps.order.lines has no line with the sku \"Z\"");
  }

  @Test
  void theDiscountEndsAfterTenDays() {
    upToTheFirstInvoice();
    String discounted = payment("I-1", "23.33", "0.48");

    assertThat(
            run.later(Duration.ofDays(10).minusSeconds(1))
                .attempt("payment", discounted)
                .judgement()
                .breaches())
        .isEmpty();
    assertThat(messagesOf(run.later(Duration.ofSeconds(1)).refused("payment", discounted)))
        .singleElement()
        .asString()
        .startsWith("The discount is 2% within ten days.")
        .contains("now = 2026-03-12T09:00:00.004Z");
  }

  @Test
  void anOrderCanBeCancelledOnlyOnceTheSupplierIsLate() {
    run.take("order", ORDER);

    assertThat(run.later(Duration.ofDays(2)).refused("cancellation", NUMBER)).hasSize(1);
    run.later(Duration.ofDays(1)).take("cancellation", NUMBER);
  }

  @Test
  void aStepThatMayNotFollowHasNoWitness() {
    assertThat(run.refused("confirmation", NUMBER)).isEmpty();
    upToTheFirstInvoice();

    assertThat(run.refused("order", ORDER)).isEmpty();
    assertThat(CIRCUITS.order().objectionTo(4, 0))
        .hasValue(
            "order cannot follow invoice; the next step is receipt or invoice or credit_note or payment");
  }

  @Test
  void aStepDatedBeforeTheLastHasNoWitness() {
    run.take("order", ORDER);

    assertThat(run.later(Duration.ofMillis(-1)).refused("confirmation", NUMBER)).isEmpty();
  }

  @Test
  void aCheckIsEnforcedInTheClearAlone() {
    ProcessRun.Try lowerCase = run.attempt("order", ORDER.replace("EUR", "eur"));

    assertThat(messagesOf(lowerCase.judgement().breaches()))
        .singleElement()
        .asString()
        .contains("currency = \"eur\"");
    assertThat(run.isSatisfied(lowerCase)).isTrue();
  }

  @Test
  void aRecordTakesTheSmallestCircuitThatHasRoomForIt() {
    String five =
        IntStream.range(0, 5)
            .mapToObj("{'sku': 'S%d', 'quantity': 1, 'price': 1, 'vat_rate': 0}"::formatted)
            .collect(Collectors.joining(","));

    int small = run.take("order", ORDER).assignment().circuit();
    int large =
        run.take(
                "order",
                "{'order_number': 'PO-1', 'currency': 'EUR', 'total': 5, 'lines': [" + five + "]}")
            .assignment()
            .circuit();
    run.take("confirmation", NUMBER);
    int receipt =
        run.take("receipt", receipt("{'sku': 'S4', 'quantity': 1}")).assignment().circuit();

    assertThat(Stream.of(small, large, receipt).map(CIRCUITS::sizeOf)).containsExactly(4, 10, 10);
  }

  @Test
  void listsOfAHundredFitAndShortRecordsDoNotPayForThem() {
    ProcessCircuits hundred = ProcessCircuits.compile(Purchase.withRoomFor(100));
    ProcessCircuits four = ProcessCircuits.compile(Purchase.withRoomFor(4));
    for (int step = 0; step < four.circuitCount(); step++) {
      assertThat(hundred.constraintCount(hundred.circuitsOf(step).getFirst()))
          .isLessThan(four.constraintCount(step) * 5 / 4);
    }
    assertThat(
            IntStream.range(0, four.circuitCount())
                .mapToObj(
                    step ->
                        hundred.circuitsOf(step).stream().map(hundred::constraintCount).toList()))
        .as("the table in docs/circuits.md")
        .containsExactly(
            List.of(5125, 7245, 14593, 36903),
            List.of(3706),
            List.of(4497),
            List.of(9150, 16202, 41118, 117104),
            List.of(16002, 30938, 85004, 244074),
            List.of(6133, 8341, 16173, 36253),
            List.of(7588, 10992, 23016, 54476),
            List.of(5911, 9719, 19471));
  }

  @Test
  void noWireOfAStepCanBeChanged() {
    upToTheFirstInvoice();
    for (ProcessRun.Try attempt :
        List.of(
            run.attempt(
                "receipt", receipt("{'sku': 'B', 'quantity': 4}, {'sku': 'A', 'quantity': 4}")),
            run.attempt("payment", payment("I-1", "23.33", "0.48")))) {
      assertThat(run.wiresThatCanChange(attempt)).isEmpty();
    }
  }

  private void upToTheFirstInvoice() {
    run.take("order", ORDER);
    run.take("confirmation", NUMBER);
    run.take("receipt", receipt("{'sku': 'A', 'quantity': 6}"));
    run.take("invoice", invoice("I-1", "23.81", "{'sku': 'A', 'quantity': 6, 'net': 20.01}"));
  }

  private static String receipt(String lines) {
    return "{'order_number': 'PO-1', 'lines': [" + lines + "]}";
  }

  private static String invoice(String number, String total, String lines) {
    return "{'order_number': 'PO-1', 'invoice_number': '%s', 'total': %s, 'lines': [%s]}"
        .formatted(number, total, lines);
  }

  private static String payment(String invoice, String amount, String discount) {
    return "{'order_number': 'PO-1', 'invoice_number': '%s', 'amount': %s, 'discount': %s}"
        .formatted(invoice, amount, discount);
  }

  private static List<String> messagesOf(List<Breach> breaches) {
    return breaches.stream().map(Breach::message).toList();
  }
}
