package org.baseline.system.trade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.system.support.Refusals.assertRefused;
import static org.baseline.system.support.Waiting.eventually;
import static org.baseline.system.support.Waiting.until;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.delivery.tryton.SalesDesk;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.Order;
import org.baseline.platform.Json;
import org.baseline.system.support.KillsASharedNode;
import org.baseline.system.support.Party;
import org.baseline.system.support.Tryton;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Each company has a real Tryton, and no one types an order twice. */
@Tag("slow")
@KillsASharedNode
class TrytonIT {
  @AutoClose private static Tryton tryton;
  @AutoClose private static TrytonRelay buyersRelay;
  @AutoClose private static TrytonRelay suppliersRelay;

  private static DocumentTrade trade;
  private static String buyersSystem;
  private static String suppliersSystem;

  @BeforeAll
  static void connect() throws Exception {
    tryton = new Tryton("buyer", "supplier");
    buyersRelay = new TrytonRelay(tryton.url("buyer"));
    suppliersRelay = new TrytonRelay(tryton.url("supplier"));
    trade = DocumentTrade.shared();
    buyersSystem =
        connect(trade.buyer(), description(buyersRelay.url(), "SUPPLIER", trade.supplier()));
    suppliersSystem =
        connect(trade.supplier(), description(suppliersRelay.url(), "BUYER", trade.buyer()));
  }

  @AfterAll
  static void disconnect() {
    if (suppliersSystem != null) {
      trade.buyer().api().delete(buyersSystem).expect(204);
      trade.supplier().api().delete(suppliersSystem).expect(204);
    }
  }

  @Test
  void confirmedPurchaseBecomesOneSaleAcrossAKillOfEitherNode() throws Exception {
    String elsewhere = tryton.clerk("buyer", "purchase OTHER BOLT 1 1");
    var supplierKilled =
        suppliersRelay.after("model.sale.sale.create", trade.supplier().node()::kill);
    String number = tryton.clerk("buyer", "purchase SUPPLIER BOLT 400 0.125 WAX 2.5 10.10");

    until(supplierKilled::isDone, Boolean::booleanValue);
    var buyerKilled =
        buyersRelay.after("model.purchase.line.search_read", trade.buyer().node()::kill);
    String later = tryton.clerk("buyer", "purchase SUPPLIER WAX 1 7");
    until(buyerKilled::isDone, Boolean::booleanValue);
    // A purchase that changes while the node is down is looked at again.
    tryton.call(
        "buyer",
        "purchase.purchase.write",
        idsOf("buyer", "purchase.purchase", "number", number),
        Map.of("comment", "Urgent"));
    trade.supplier().node().launch();
    trade.buyer().node().ensureRunning();
    trade.supplier().node().ensureRunning();

    eventually(() -> assertThat(salesFor(later)).containsExactly("quotation 7.00 8.40"));
    eventually(() -> assertThat(salesFor(number)).containsExactly("quotation 75.25 90.30"));
    until(
        () -> health(trade.supplier(), suppliersSystem).path("backlog").asInt(),
        backlog -> backlog == 0);
    JsonNode lines =
        tryton.call(
            "supplier",
            "sale.line.search_read",
            List.of(List.of("sale.reference", "=", number)),
            0,
            9,
            List.of(List.of("id", "ASC")),
            List.of("quantity", "unit_price", "product.code", "unit.symbol"));
    assertThat(
            lines
                .valueStream()
                .map(
                    it ->
                        it.at("/product./code").asString()
                            + " "
                            + it.path("quantity")
                            + it.at("/unit./symbol").asString()
                            + " "
                            + it.at("/unit_price/decimal").asString()))
        .containsExactly("BOLT 400.0u 0.1250", "WAX 2.5kg 10.1000");
    assertThat(instancesOf(number))
        .singleElement()
        .satisfies(it -> assertThat(it.path("position").asInt()).isOne());
    assertThat(instancesOf(elsewhere)).isEmpty();
    assertThat(idsOf("buyer", "sale.sale", "reference", number)).isEmpty();
  }

  @Test
  void amendedOrderReplacesItsQuotationButNotASaleThatAPersonConfirmed() throws IOException {
    ObjectNode order = order("PO-T1");
    trade.agree(trade.buyer(), Json.MAPPER.writeValueAsBytes(order));
    order.putArray("charges").addObject().put("amount", 5).put("reason", "Freight");
    trade.agree(trade.buyer(), Json.MAPPER.writeValueAsBytes(order));
    eventually(
        () ->
            assertThat(salesFor("PO-T1"))
                .containsExactly("cancelled 75.25 90.30", "quotation 80.25 96.30"));
    JsonNode standing = idsOf("supplier", "sale.sale", "reference", "PO-T1").get(1);
    tryton.call("supplier", "sale.sale.confirm", List.of(standing));

    trade.agree(
        trade.buyer(), Json.MAPPER.writeValueAsBytes(order.put("issue_date", "2026-03-03")));

    awaitFailure("was entered or confirmed by hand, and order PO-T1 has come");
    assertThat(salesFor("PO-T1")).hasSize(2);
    JsonNode letter =
        until(
                () ->
                    trade.supplier().api().get("/dead-letters").expect(200).list().stream()
                        .filter(it -> it.path("reason").asString().contains("PO-T1"))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    trade.supplier().api().delete("/dead-letters/" + letter.path("id").asString()).expect(204);
  }

  @Test
  void orderForAnUnknownProductWaitsUntilTheProductIsThere() throws IOException {
    ObjectNode order = order("PO-T2");
    order.withObject("/lines/0/item").put("seller_id", "BOLT-8");
    trade.agree(trade.buyer(), Json.MAPPER.writeValueAsBytes(order));
    awaitFailure("Tryton has no product.product with the code BOLT-8");
    assertThat(salesFor("PO-T2")).isEmpty();

    JsonNode template = idsOf("supplier", "product.template", "code", "BOLT").get(0);
    tryton.call(
        "supplier",
        "product.product.create",
        List.of(Map.of("template", template, "suffix_code", "-8")));
    trade.supplier().api().post(suppliersSystem + "/retry").expect(204);

    eventually(() -> assertThat(salesFor("PO-T2")).containsExactly("quotation 75.25 90.30"));
  }

  @Test
  void overturnedAmendmentGivesWayToTheOrderBeforeItHoweverOftenThatIsTold() throws IOException {
    var desk = new SalesDesk(tryton.url("supplier"), Tryton.LOGIN);
    ObjectNode order = order("PO-T3");
    desk.book((Order) DocumentJson.read(order, _ -> {}), "0x01");
    order.withObject("/lines/0").put("quantity", 800);
    var amended = (Order) DocumentJson.read(order, _ -> {});
    desk.book(amended, "0x02");
    desk.book(amended, "0x02");
    assertThat(salesFor("PO-T3"))
        .containsExactly("cancelled 75.25 90.30", "quotation 125.25 150.30");

    desk.takeBack("0x02");
    desk.takeBack("0x02");

    assertThat(salesFor("PO-T3"))
        .containsExactly("quotation 75.25 90.30", "cancelled 125.25 150.30");
  }

  @Test
  void saleWhoseSumIsNotTheOrdersStaysADraft() throws IOException {
    var desk = new SalesDesk(tryton.url("supplier"), Tryton.LOGIN);
    var order = (Order) DocumentJson.read(order("PO-T4").put("net_total", 70), _ -> {});

    assertThatThrownBy(() -> desk.book(order, "0x03"))
        .hasMessageContaining("Tryton makes it 75.25 before tax, and 70.00 is agreed");
    assertThat(salesFor("PO-T4")).containsExactly("draft 75.25 90.30");
  }

  @Test
  void tryingOutNamesAWrongPasswordAndAnUnknownParty() {
    var wrong = new HashMap<>(description(tryton.url("buyer"), "SUPPLIER", trade.supplier()));
    trade.buyer().api().post("/systems/reachability", wrong).expect(204);
    wrong.put("auth", Map.of("username", "nobody", "password", "guess"));

    assertRefused(
        trade.buyer().api().post("/systems/reachability", wrong), 422, "Tryton refused the login");
    assertRefused(
        trade
            .buyer()
            .api()
            .post(
                "/systems/reachability",
                description(tryton.url("buyer"), "TYPO", trade.supplier())),
        422,
        "Tryton has no party.party with the code TYPO");
  }

  private static ObjectNode order(String number) throws IOException {
    return Json.tree(Files.readString(DocumentTrade.EXAMPLES.resolve("trade-documents/order.json")))
        .asObject()
        .put("number", number);
  }

  private static Map<String, Object> description(String url, String code, Party partner) {
    return Map.of(
        "name",
        "Tryton",
        "type",
        "tryton",
        "endpoint_url",
        url,
        "auth",
        Tryton.LOGIN,
        "options",
        Map.of("partners", Map.of(code, partner.address())));
  }

  private static String connect(Party party, Map<String, Object> description) {
    String systems = "/workgroups/" + trade.workgroupId() + "/systems";
    return systems + "/" + party.api().post(systems, description).expect(201).id();
  }

  private static JsonNode health(Party party, String system) {
    return party.api().get(system).expect(200).json().path("health");
  }

  private static void awaitFailure(String reason) {
    eventually(
        () ->
            assertThat(health(trade.supplier(), suppliersSystem).path("failures").toString())
                .contains(reason));
  }

  private static List<JsonNode> instancesOf(String orderNumber) {
    return trade
        .buyer()
        .api()
        .get("/workflows?filter_prototypes=true&rpp=100")
        .expect(200)
        .list()
        .stream()
        .filter(it -> it.path("instance_key").asString("").equals(orderNumber))
        .toList();
  }

  private static JsonNode idsOf(String database, String model, String field, String value) {
    return tryton.call(
        database,
        model + ".search",
        List.of(List.of(field, "=", value)),
        0,
        9,
        List.of(List.of("id", "ASC")));
  }

  private static List<String> salesFor(String orderNumber) {
    return tryton
        .call(
            "supplier",
            "sale.sale.search_read",
            List.of(List.of("reference", "=", orderNumber), List.of("party.code", "=", "BUYER")),
            0,
            9,
            List.of(List.of("id", "ASC")),
            List.of("state", "untaxed_amount", "total_amount"))
        .valueStream()
        .map(
            it ->
                "%s %s %s"
                    .formatted(
                        it.path("state").asString(),
                        cents(it.path("untaxed_amount")),
                        cents(it.path("total_amount"))))
        .toList();
  }

  private static BigDecimal cents(JsonNode amount) {
    return new BigDecimal(amount.path("decimal").asString()).setScale(2);
  }
}
