package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;
import static org.baseline.system.support.Trading.send;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.Findings;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;
import org.baseline.localnet.Workgroup;
import org.baseline.system.support.EventStream;
import org.baseline.system.support.Flow;
import org.baseline.system.support.MovableClock;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Trading;
import org.baseline.system.support.Waiting;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

/**
 * examples/purchase.yaml as it is written, among a buyer and two suppliers in a private roster. The
 * buyer and the first supplier have nodes of their own, whose clocks the later tests move.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Isolated("Its keys keep both cores busy, and its notices run out in seconds")
class PurchaseIT {
  private static final String BOLTS =
      "{'sku': 'BOLT', 'quantity': 100, 'price': 0.3345, 'vat_rate': 0.19}";
  private static final String NUTS =
      "{'sku': 'NUT', 'quantity': 40, 'price': 2.5, 'vat_rate': 0.07}";
  private static final String PDF = "%PDF-1.7 an invoice";

  private static MovableClock buyersClock;
  private static MovableClock suppliersClock;
  private static Party buyer;
  private static Party supplier;
  private static Party rival;
  private static Flow workflow;
  private static Trading trade;
  private static Flow unanswered;

  @BeforeAll
  static void deployToBothSuppliers() throws IOException {
    buyersClock = new MovableClock(TestNetwork.provision("distributor"));
    suppliersClock = new MovableClock(TestNetwork.provision("acme"));
    buyersClock.node.launch();
    suppliersClock.node.launch();
    rival = TestNetwork.supplier().newOrganization("Borealis");
    buyer = partyOn(buyersClock.node);
    supplier = partyOn(suppliersClock.node);
    trade = Trading.among(buyer, supplier);

    var founding = Map.of("name", "Suppliers", "config", Map.of("roster", "private"));
    var workgroup =
        new Workgroup(buyer.api().post("/workgroups", founding).expect(201).id(), buyer.member());
    workgroup.admit(List.of(buyer.member(), supplier.member()));
    workgroup.admit(List.of(buyer.member(), rival.member()));
    workflow =
        Flow.apply(
            WorkflowFile.read(Path.of("../examples/purchase.yaml")),
            workgroup.id(),
            List.of(buyer, supplier, rival));
  }

  @AfterAll
  static void stopTheNodes() {
    Stream.of(buyersClock, suppliersClock)
        .filter(Objects::nonNull)
        .forEach(clock -> clock.node.kill());
  }

  @Test
  @Order(1)
  void anOrderIsAmendedDeliveredAndBilledInPartsCreditedPaidAndClosed() {
    Flow purchase = open("PO-1", supplier);
    trade.agree(buyer, "order", order("PO-1", "133.45", BOLTS + "," + NUTS));
    trade.agree(supplier, "confirmation", "{'order_number': 'PO-1'}");
    trade.agree(buyer, "receipt", receipt("PO-1", "R-1", "{'sku': 'BOLT', 'quantity': 60}"));
    Reply first =
        send(
            supplier,
            "invoice",
            invoice("PO-1", "I-1", "23.88", "{'sku': 'BOLT', 'quantity': 60, 'net': 20.07}"));
    trade.agreed(first);
    String pdf = "/executions/" + first.text("execution_id") + "/files/pdf";
    assertThat(buyer.api().get(purchase.path() + pdf).expect(200).body()).isEqualTo(PDF);
    trade.agree(
        buyer,
        "receipt",
        receipt("PO-1", "R-2", "{'sku': 'NUT', 'quantity': 40}, {'sku': 'BOLT', 'quantity': 40}"));

    assertRefused(
        send(
            supplier,
            "invoice",
            invoice("PO-1", "I-2", "16.31", "{'sku': 'BOLT', 'quantity': 41, 'net': 13.71}")),
        422,
        "More is billed than has arrived. In line 1 of lines (sku \"BOLT\"): ledger.billed[\"BOLT\"] = 101, ledger.received[\"BOLT\"] = 100");
    trade.agree(
        supplier,
        "invoice",
        invoice(
            "PO-1",
            "I-2",
            "122.92",
            "{'sku': 'BOLT', 'quantity': 40, 'net': 13.38}, {'sku': 'NUT', 'quantity': 40, 'net': 100}"));
    trade.agree(
        supplier,
        "credit_note",
        "{'order_number': 'PO-1', 'credit_note_number': 'C-1', 'invoice_number': 'I-2', 'amount': 22.92}");
    trade.agree(buyer, "payment", payment("PO-1", "I-2", "98", "2"));

    JsonNode midway = purchase.read(supplier);
    assertThat(midway.at("/ledger/open")).hasToString("{\"I-1\":23.88,\"I-2\":0.00}");
    assertThat(midway.path("ledger")).isEqualTo(purchase.read(buyer).path("ledger"));
    assertThat(midway.path("next").findValuesAsString("name"))
        .containsExactly("receipt", "invoice", "credit_note", "payment", "closing");
    assertRefused(
        send(buyer, "closing", "{'order_number': 'PO-1'}"), 422, "An invoice is still open.");
    assertRefused(
        send(buyer, "payment", payment("PO-1", "I-1", "23.88", "0"), Map.of("position", 8)),
        409,
        "the instance is at position 9");

    trade.agreed(
        send(buyer, "payment", payment("PO-1", "I-1", "23.88", "0"), Map.of("position", 9)));
    trade.agree(buyer, "closing", "{'order_number': 'PO-1'}").awaitStatus("completed");
    assertThat(purchase.finalSteps(buyer)).hasSize(11).isEqualTo(purchase.finalSteps(supplier));
    assertCertified(purchase);
  }

  private static void assertCertified(Flow purchase) {
    Reply file =
        supplier.api().get(purchase.path() + "/certificate?keys=false&disclose=invoice.total");
    Findings findings = CertificateCheck.of(file.expect(200).json());
    try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
      findings.confirmOn(evm);
    }
    assertThat(findings.areCurrent()).isTrue();
    assertThat(String.join("\n", findings.lines())).contains("122.92");
    assertThat(file.body()).doesNotContain("BOLT");
  }

  @Test
  @Order(2)
  void onlyTheBuyerOrdersAndItMustSayFromWhom() {
    assertRefused(
        send(supplier, "order", order("PO-2", "33.45", BOLTS)),
        403,
        "only the buyer may open an instance, and Acme may not play that role");
    assertRefused(
        send(supplier, "order", order("PO-1", "33.45", BOLTS)),
        403,
        "only the buyer may propose order, and Acme is the supplier");
    assertRefused(
        send(buyer, "order", order("PO-2", "33.45", BOLTS)),
        422,
        "2 members could be the supplier; name one in parties");
  }

  @Test
  @Order(3)
  void numbersAreUsedOnce() {
    open("PO-3", supplier);
    trade.agree(supplier, "confirmation", "{'order_number': 'PO-3'}");
    trade.agree(buyer, "receipt", receipt("PO-3", "R-3", "{'sku': 'BOLT', 'quantity': 100}"));
    String all = "{'sku': 'BOLT', 'quantity': 100, 'net': 33.45}";

    assertRefused(
        send(supplier, "invoice", invoice("PO-3", "I-1", "39.81", all)),
        409,
        "Acme has already used the invoice_number I-1 for another invoice");
    trade.agree(supplier, "invoice", invoice("PO-3", "I-3", "39.81", all));

    var other =
        Map.of("workflow_id", workflow.id(), "parties", Map.of("supplier", rival.organizationId()));
    var second = new Flow(buyer.api().post("/workflows", other).expect(201).id(), List.of(buyer));
    assertRefused(
        second.execute(buyer, "order", order("PO-3", "33.45", BOLTS).replace('\'', '"')),
        409,
        "Distributor has already used the order_number PO-3");
    assertRefused(
        send(buyer, "order", order("PO-3", "33.45", BOLTS), from(rival)),
        409,
        "whose parties or uses are not those named");
  }

  @Test
  @Order(4)
  void theOtherSupplierRefusesAnOrder() {
    open("PO-4", rival);

    Trading.among(buyer, rival)
        .agree(rival, "refusal", "{'order_number': 'PO-4', 'reason': 'Out of stock'}")
        .awaitStatus("cancelled");

    assertRefused(
        send(rival, "confirmation", "{'order_number': 'PO-4'}"),
        400,
        "the instance has ended with refusal");
  }

  @Test
  @Order(5)
  void anOrderDatedBackIsSentBack() throws IOException {
    buyersClock.set(Duration.ofMinutes(-10), buyer);
    Reply receipt = send(buyer, "order", order("PO-5", "33.45", BOLTS), from(supplier));

    assertThat(trade.rejected(receipt))
        .isEqualTo(
            "it is dated more than five minutes before it arrived, and was sent back to be proved anew");
    assertThat(Trading.among(buyer).rejected(receipt))
        .contains("Acme finds it more than five minutes old");
    buyersClock.set(Duration.ZERO, buyer);
  }

  @Test
  @Order(6)
  void theBuyerLeavesWhileTheSuppliersNodeIsDown() {
    unanswered = open("PO-7", supplier);
    Flow purchase = open("PO-6", supplier);
    supplier.node().stop();
    Reply sent = send(buyer, "order", order("PO-8", "33.45", BOLTS), from(supplier));
    Flow unsigned = trade.instanceOf(sent);
    // It reads as proposed while it is queued too, but only a proved one is sent.
    Waiting.until(
        () -> unsigned.execution(buyer, sent.text("execution_id")), it -> it.hasNonNull("proof"));

    List<Flow> both = List.of(purchase, unsigned);
    both.forEach(each -> buyer.api().post(each.path() + "/terminate").expect(202));
    both.forEach(each -> each.among(buyer).awaitStatus("terminated"));
    supplier.node().ensureRunning();

    assertThat(purchase.awaitStatus("terminated").read(supplier).at("/termination/by").asString())
        .isEqualTo(buyer.address());
    assertRefused(
        send(supplier, "confirmation", "{'order_number': 'PO-6'}"),
        400,
        "Distributor has terminated the instance");
    unsigned.awaitStatus("terminated");
    assertThat(open("PO-8", supplier).id())
        .as("a number that was never agreed")
        .isNotEqualTo(unsigned.id());
  }

  @Test
  @Order(7)
  void elevenDaysOnAnUnansweredOrderCanBeCancelledAndTheDiscountIsGone() throws Exception {
    String cancellation = "{'order_number': 'PO-7', 'reason': 'No answer'}";
    assertRefused(
        send(buyer, "cancellation", cancellation), 422, "The supplier has three days to answer.");

    long seen = Long.parseLong(buyer.sql("select position from event_heads").getFirst());
    suppliersClock.set(Duration.ofDays(11), supplier);
    buyersClock.set(Duration.ofDays(11), buyer);
    unanswered.awaitStatus("overdue");
    try (var stream = EventStream.after(seen, buyer)) {
      Waiting.eventually(
          () ->
              assertThat(stream.lines())
                  .anyMatch(line -> line.contains(unanswered.id()) && line.contains("overdue")));
    }
    trade.agree(buyer, "cancellation", cancellation).awaitStatus("cancelled");

    assertRefused(
        send(buyer, "payment", payment("PO-3", "I-3", "39.01", "0.80")),
        422,
        "The discount is 2% within ten days.");
  }

  @Test
  @Order(8)
  void neitherSuppliersNodeKnowsOfTheOther() {
    assertThat(tablesMentioning(buyer.address(), supplier)).contains("workgroup", "instance");

    assertThat(Stream.of(rival.address(), rival.organizationId(), "Borealis", "PO-4"))
        .allSatisfy(trace -> assertThat(tablesMentioning(trace, supplier)).isEmpty());
    assertThat(Stream.of(supplier.address(), supplier.organizationId(), "I-3"))
        .allSatisfy(trace -> assertThat(tablesMentioning(trace, rival)).isEmpty());
  }

  /** The proving keys are left out: they are large, and the same for every member. */
  private static List<String> tablesMentioning(String text, Party party) {
    return party.sql("select tablename from pg_tables where schemaname = 'public'").stream()
        .filter(table -> !table.equals("key_part"))
        .filter(
            table ->
                !party
                    .sql(
                        "select 1 from " + table + " t where to_jsonb(t)::text ilike ? limit 1",
                        "%" + text + "%")
                    .isEmpty())
        .toList();
  }

  private static Party partyOn(Node node) {
    node.ensureRunning();
    return new Party(node, Member.enrol(node));
  }

  private static Flow open(String number, Party with) {
    return Trading.among(buyer, with)
        .agreed(send(buyer, "order", order(number, "33.45", BOLTS), from(with)));
  }

  private static Map<String, Object> from(Party party) {
    return Map.of("parties", Map.of("supplier", party == rival ? "Borealis" : party.address()));
  }

  private static String order(String number, String total, String lines) {
    return "{'order_number': '%s', 'currency': 'EUR', 'total': %s, 'lines': [%s]}"
        .formatted(number, total, lines);
  }

  private static String receipt(String order, String number, String lines) {
    return "{'order_number': '%s', 'receipt_number': '%s', 'lines': [%s]}"
        .formatted(order, number, lines);
  }

  private static String invoice(String order, String number, String total, String lines) {
    JsonNode pdf =
        supplier
            .api()
            .withHeader("Content-Type", "application/pdf")
            .post("/uploads?name=invoice.pdf", PDF)
            .expect(201)
            .json();
    return "{'order_number': '%s', 'invoice_number': '%s', 'total': %s, 'pdf': %s, 'lines': [%s]}"
        .formatted(order, number, total, pdf, lines);
  }

  private static String payment(String order, String invoice, String amount, String discount) {
    return "{'order_number': '%s', 'invoice_number': '%s', 'amount': %s, 'discount': %s}"
        .formatted(order, invoice, amount, discount);
  }
}
