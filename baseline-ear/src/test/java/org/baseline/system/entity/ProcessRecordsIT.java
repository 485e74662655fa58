package org.baseline.system.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.baseline.system.support.EntityClient.json;
import static org.baseline.system.support.Refusals.assertRefused;
import static org.baseline.system.support.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Erp;
import org.baseline.system.support.EventStream;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Records of workflow format 2 on their way from a file to entities, a webhook and the events. */
@Tag("slow")
class ProcessRecordsIT {
  private static final String WORKFLOW =
      """
      format: 2
      name: Small purchase
      version: 1.0.0
      roles: [buyer, supplier]
      key: po
      steps:
        - name: order
          by: buyer
          after: [start, order]
          fields:
            po: string
            quantity: integer
            currency: {type: string, default: EUR}
        - name: invoice
          by: supplier
          after: [order]
          within: 1s
          key: number
          unique: true
          fields: {po: string, number: string}
        - name: payment
          by: buyer
          after: [invoice, payment]
          fields: {po: string, amount: integer}
      """;

  private static final String ORDERS =
      """
      po,quantity,currency,vendor
      PO-1,10,,Anvils
      PO-2,20,USD,Bolts
      PO-2,20,USD,Anvils
      PO-3,30,,Nobody
      PO-4,40,,
      """;

  private final Party buyer = TestNetwork.buyer().newOrganization("Wholesaler");
  private final Party anvils = TestNetwork.supplier().newOrganization("Anvils");
  private final Party bolts = TestNetwork.supplier().newOrganization("Bolts");
  private final EntityClient books = new EntityClient(buyer.api());

  @Test
  void ordersForTwoSuppliersGoFromOneFileToEntitiesAndAWebhook() throws Exception {
    String workgroupId = TestNetwork.newWorkgroup("Suppliers", buyer, anvils, bolts).id();
    Flow workflow =
        Flow.apply(
            WorkflowFile.parse("purchase.yaml", WORKFLOW),
            workgroupId,
            List.of(buyer, anvils, bolts));
    books.bind("order", workflow.step(buyer, "order")).expect(200);
    books.bind("payment", workflow.step(buyer, "payment")).expect(200);
    try (var erp = new Erp();
        var older = new Erp();
        var events = EventStream.after(0, buyer)) {
      buyer
          .api()
          .put(
              erp.connect(buyer, workgroupId),
              Map.of(
                  "instance_statuses",
                  List.of("overdue"),
                  "events",
                  List.of("record.agreed", "instance.overdue")))
          .expect(204);
      older.connect(buyer, workgroupId);

      importOrders();
      Flow first = instanceOf("PO-1", anvils);
      Flow second = instanceOf("PO-2", bolts);
      amendAndAddOrders(workflow);
      JsonNode overdue =
          Waiting.until(() -> calls(erp, second, "instance.changed"), all -> !all.isEmpty())
              .getFirst();
      String invoice = first.agree(anvils, "invoice", json("{'po': 'PO-1', 'number': 'INV-1'}"));
      second.agree(bolts, "invoice", json("{'po': 'PO-2', 'number': 'INV-1'}"));
      keepInvoicesApart(workflow);
      payTwice();

      JsonNode parties =
          json("{'buyer': '%s', 'supplier': '%s'}".formatted(buyer.address(), anvils.address()));
      JsonNode delivered =
          Waiting.until(() -> calls(older, first, "record.agreed"), all -> all.size() == 5).get(2);
      JsonNode event =
          Waiting.until(
                  () ->
                      events.events().stream()
                          .filter(each -> each.path("type").asString().equals("record.agreed"))
                          .map(each -> each.path("data"))
                          .filter(data -> data.path("execution_id").asString().equals(invoice))
                          .findAny(),
                  Optional::isPresent)
              .orElseThrow();
      assertThat(List.of(delivered, event, first.execution(buyer, invoice)))
          .extracting(
              data -> texts(data, "instance_key", "number", "proposer_role"),
              data -> data.path("parties"))
          .containsOnly(tuple("PO-1 INV-1 supplier", parties));
      assertThat(texts(overdue, "status", "instance_key", "position")).isEqualTo("overdue PO-2 1");
      assertThat(calls(older, second, "instance.changed")).isEmpty();
      Waiting.eventually(
          () -> assertThat(calls(erp, second, "instance.overdue")).containsExactly(overdue));
      JsonNode listed = buyer.api().get("/activity/instances?search=INV-1").expect(200).json();
      assertThat(listed)
          .extracting(each -> texts(each, "business_id") + each.path("next"))
          .containsExactlyInAnyOrder("PO-1[\"payment\"]", "PO-2[\"payment\"]");
    }
  }

  private void importOrders() {
    var importing = new Importing(buyer.api());
    ObjectNode request = Importing.into("", "po", "quantity", "currency").put("Workstep", "order");
    request.without("EntityType.ID").putObject("PartyColumns").put("supplier", "vendor");

    Importing.Run dry = importing.run(request.deepCopy().put("DryRun", true), "orders.csv", ORDERS);
    assertThat(buyer.api().get("/activity/instances").json()).isEmpty();
    Importing.Run real = importing.run(request, "orders.csv", ORDERS);

    assertThat(List.of(dry, real))
        .allSatisfy(
            run -> {
              assertThat(run.counts()).isEqualTo("Added 2, Refused 3");
              assertThat(run.problems())
                  .satisfiesExactly(
                      problem ->
                          assertThat(problem)
                              .startsWith("orders.csv:4 vendor: ")
                              .contains("parties or uses"),
                      problem ->
                          assertThat(problem)
                              .isEqualTo(
                                  "orders.csv:5 vendor: no member of the workgroup is Nobody"),
                      problem ->
                          assertThat(problem)
                              .isEqualTo("orders.csv:6 vendor: this must have one value"));
            });
    String respelled = ORDERS.replace("Bolts", bolts.address());
    assertThat(importing.run(request, "orders.csv", respelled).counts())
        .isEqualTo("Unchanged 2, Refused 3");
    assertThat(books.read("PO-1").path("currency").asString()).isEqualTo("EUR");
  }

  private void amendAndAddOrders(Flow workflow) {
    String order =
        "{'Bruce': {'EntityType.ID': 'order', 'Baseline': {'Parties': {'supplier': '%s'}}}, 'po': '%s', 'quantity': 5}";
    books.update("PO-1", "{'quantity': 11}").expect(202);
    books.update("PO-5", order, "Bolts", "PO-5").expect(202);
    assertRefused(
        books.post("/entities", "{'Items': [" + order + "]}", "Anvils", "PO-2"),
        409,
        "whose parties or uses are not those named");

    eventually(
        () ->
            assertThat(books.list("Type", "order"))
                .extracting(each -> texts(each, "po", "quantity"))
                .containsExactlyInAnyOrder("PO-1 11", "PO-2 20", "PO-5 5"));
    assertThat(books.read("PO-5").at("/Bruce/Baseline/Parties/supplier").asString())
        .isEqualTo(bolts.address());
    var theirs = new EntityClient(bolts.api());
    theirs.bind("order", workflow.step(bolts, "order")).expect(200);
    assertRefused(
        theirs.update("PO-2", "{'quantity': 99}"), 403, "only the buyer may propose order");
    theirs.api().post("/entities/PO-2", theirs.read("PO-2")).expect(200);
    theirs.api().get("/entities/PO-1").expect(404);
    eventually(
        () ->
            assertThat(instanceOf("PO-1", anvils).read(anvils).path("position").asInt())
                .isEqualTo(2));
  }

  /** The type is bound late, so these come from the log of agreed records. */
  private void keepInvoicesApart(Flow workflow) {
    books.bind("invoice", workflow.step(buyer, "invoice")).expect(200);

    assertThat(books.list("Type", "invoice"))
        .extracting(each -> texts(each.at("/Bruce/Baseline"), "RecordID", "InstanceKey", "Issuer"))
        .containsExactlyInAnyOrder(
            "INV-1 PO-1 " + anvils.address(), "INV-1 PO-2 " + bolts.address());
    assertRefused(books.update("PO-1", "{'quantity': 12}"), 400, "order cannot follow invoice");
  }

  private void payTwice() {
    String payment = "{'Bruce': {'EntityType.ID': 'payment'}, 'po': 'PO-1', 'amount': 50}";
    List<String> ids =
        books
            .post("/entities", "{'Items': [%s, %s]}", payment, payment)
            .expect(202)
            .json()
            .path("Items")
            .valueStream()
            .map(each -> each.at("/Bruce/ID").asString())
            .toList();

    eventually(() -> assertThat(books.ids("Type", "payment")).hasSize(2).hasSameElementsAs(ids));
    assertRefused(books.update(ids.getFirst(), "{'amount': 60}"), 409, "has no number of its own");
  }

  private Flow instanceOf(String order, Party supplier) {
    return new Flow(
        books.read(order).at("/Bruce/Baseline/InstanceID").asString(), List.of(buyer, supplier));
  }

  private static List<JsonNode> calls(Erp erp, Flow instance, String type) {
    return erp.callsFor(instance).stream()
        .filter(call -> Json.tree(call.body()).path("type").asString().equals(type))
        .map(Erp.Call::data)
        .toList();
  }

  private static String texts(JsonNode object, String... fields) {
    return Stream.of(fields)
        .map(field -> object.path(field).asString(""))
        .collect(Collectors.joining(" "));
  }
}
