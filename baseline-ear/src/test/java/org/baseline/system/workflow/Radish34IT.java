package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;
import static org.baseline.system.support.Trading.send;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Trading;
import org.baseline.yaml.Example;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/**
 * examples/radish34: a tender with hidden bids, an agreement with the winner, and orders under it.
 */
@Tag("slow")
class Radish34IT {
  private static final Example EXAMPLE = Example.named("radish34");

  private final Party buyer = TestNetwork.buyer().newOrganization("Grocer");
  private final Party winner = TestNetwork.supplier().newOrganization("Farm");
  private final Party loser = TestNetwork.supplier().newOrganization("Greenhouse");
  private final Trading trade = Trading.among(buyer, winner);
  private final String workgroupId =
      TestNetwork.newWorkgroup("Radishes", buyer, winner, loser).id();

  @Test
  void aTenderLeadsToAnAgreementAndThreeOrdersSideBySide() throws IOException {
    Stream.of("tender", "agreement", "order")
        .map(name -> WorkflowFile.read(EXAMPLE.folder().resolve(name + ".yaml")))
        .forEach(file -> Flow.apply(file, workgroupId, List.of(buyer, winner, loser)));

    bidInSecret();
    signThePriceList();
    orderUnderIt();
    refuseTheSuppliersOwnPrices();
  }

  private void refuseTheSuppliersOwnPrices() throws IOException {
    String own =
        Files.readString(EXAMPLE.folder().resolve("agreement.yaml"))
            .replace("1.0.0", "2.0.0")
            .replace("by: buyer", "by: supplier")
            .replace("manual", "automatic");
    Flow version =
        Flow.apply(WorkflowFile.parse("own.yaml", own), workgroupId, List.of(winner, buyer));
    ObjectNode prices = EXAMPLE.record("price_list").asObject().put("agreement_number", "MSA-35");
    Reply receipt =
        send(
            winner,
            "price_list",
            prices,
            Map.of("workflow_id", version.id(), "parties", Map.of("buyer", "Grocer")));
    trade.instanceOf(receipt).await(receipt.text("execution_id"), "final");

    ObjectNode order = EXAMPLE.record("order-1").asObject().put("order_number", "PO-344");
    assertRefused(
        send(
            buyer,
            "order",
            order,
            Map.of("parties", Map.of("supplier", "Farm"), "uses", Map.of("agreement", "MSA-35"))),
        422,
        "no instance of Master service agreement between the same parties has the key MSA-35");
  }

  private void bidInSecret() {
    Trading all = Trading.among(buyer, winner, loser);
    Flow tender =
        all.agreed(
            send(
                buyer,
                "request",
                EXAMPLE.record("request"),
                Map.of("parties", Map.of("first_supplier", "Farm"))));
    all.agree(loser, "second_bid", EXAMPLE.record("second_bid"));
    assertRefused(
        send(buyer, "close", EXAMPLE.record("close")),
        422,
        "Both suppliers have fourteen days to answer.");
    all.agree(winner, "first_bid", EXAMPLE.record("first_bid"));
    assertRefused(
        send(loser, "second_bid", EXAMPLE.record("second_bid")), 422, "A supplier answers once.");
    all.agree(buyer, "close", EXAMPLE.record("close")).awaitStatus("completed");

    assertThat(pricesSeenBy(buyer, tender)).containsExactly("10.43", "9.87");
    assertThat(pricesSeenBy(winner, tender)).containsExactly("9.87");
    assertThat(pricesSeenBy(loser, tender)).containsExactly("10.43");
  }

  private void signThePriceList() {
    Reply receipt =
        send(
            buyer,
            "price_list",
            EXAMPLE.record("price_list"),
            Map.of("parties", Map.of("supplier", "Farm")));
    Flow agreement = trade.instanceOf(receipt);
    String execution = receipt.text("execution_id");
    agreement.await(execution, "proposed");
    assertRefused(order(EXAMPLE.record("order-1"), "Farm"), 422, "MSA-34 has no price_list yet");

    winner
        .api()
        .post(agreement.path() + "/executions/" + execution + "/approve", Map.of())
        .expect(200);
    agreement.await(execution, "final");
  }

  private void orderUnderIt() {
    assertRefused(
        order(EXAMPLE.record("order-1"), "Greenhouse"),
        422,
        "no instance of Master service agreement between the same parties has the key MSA-34");
    assertRefused(
        order(
            "{'order_number': 'PO-340', 'total': 8.50, 'lines': [{'sku': 'RADISH-34', 'quantity': 1, 'price': 8.50}]}",
            "Farm"),
        422,
        "The price is not the agreement's for this quantity.");

    List<Reply> receipts =
        Stream.of("order-1", "order-2", "order-3")
            .map(name -> order(EXAMPLE.record(name), "Farm"))
            .toList();
    List<Flow> orders = receipts.stream().map(trade::agreed).toList();
    Stream.of("PO-343", "PO-341", "PO-342")
        .forEach(
            number -> send(winner, "confirmation", Map.of("order_number", number)).expect(202));

    assertThat(orders)
        .doesNotHaveDuplicates()
        .allSatisfy(
            order -> assertThat(order.awaitStatus("completed").finalSteps(winner)).hasSize(2));
  }

  private Reply order(Object record, String supplier) {
    return send(
        buyer,
        "order",
        record,
        Map.of("parties", Map.of("supplier", supplier), "uses", Map.of("agreement", "MSA-34")));
  }

  private static List<String> pricesSeenBy(Party party, Flow tender) {
    return tender.executions(party).stream()
        .flatMap(execution -> execution.path("record").findValuesAsString("price").stream())
        .toList();
  }
}
