package org.baseline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Documents;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import tools.jackson.databind.JsonNode;

/**
 * What a demo that is kept leaves to explore in the console: orders in several states, a proposal
 * that waits for each party, and shipments whose agreed positions are their history on the map.
 */
final class DemoData {
  private final JsonNode stock = Documents.JSON.readTree(resource("demo-data.json"));
  private final Member buyer;
  private final Member supplier;
  private final String workgroupId;

  DemoData(NetworkFile network) {
    this.buyer = network.member("buyer").orElseThrow();
    this.supplier = network.member("supplier").orElseThrow();
    this.workgroupId = requireNonNull(network.workgroupId());
  }

  void furnish(Consumer<String> progress) {
    progress.accept("Deploying a second workflow, for you to explore");
    var file = WorkflowFile.parse("demo-data.yaml", resource("demo-data.yaml"));
    String id = new Applier(buyer.api(), workgroupId, Map.of()).apply(file, _ -> {}).workflowId();
    DemoWorkflow coldChain = new DemoWorkflow(id, List.of(buyer, supplier)).awaitEverywhere();
    for (Member member : List.of(buyer, supplier)) {
      mapShipments(member.api(), coldChain.stepId(member, "shipment"));
      installValueMappings(member.api());
    }

    progress.accept("Placing orders, and sending shipments on their way");
    List<JsonNode> voyages = stock.path("voyages").valueStream().toList();
    List<DemoWorkflow> orders =
        voyages.stream().map(voyage -> approved(coldChain, voyage.path("order"))).toList();
    // One leg of each at a time, so that they move together on the map.
    for (int leg = 0; leg < voyages.getFirst().path("legs").size(); leg++) {
      for (int i = 0; i < voyages.size(); i++) {
        JsonNode position = voyages.get(i).path("legs").path(leg);
        String executionId = orders.get(i).execute(supplier, "shipment", position).expect(201).id();
        orders.get(i).await(executionId, "agreed", "anchored", "final");
      }
    }
    orders.getFirst().propose(supplier, "invoice", stock.path("invoice"));
    DemoWorkflow refused = coldChain.instantiate();
    refused.answer(
        supplier,
        refused.propose(buyer, "order", stock.path("rejected")),
        "reject",
        Map.of("reason", stock.path("reason")));
    coldChain.instantiate().propose(buyer, "order", stock.path("waiting"));
  }

  private DemoWorkflow approved(DemoWorkflow workflow, JsonNode order) {
    DemoWorkflow instance = workflow.instantiate();
    String executionId = instance.propose(buyer, "order", order);
    instance.answer(supplier, executionId, "approve", Map.of());
    instance.await(executionId, "agreed", "anchored", "final");
    return instance;
  }

  private void mapShipments(ApiClient api, String stepId) {
    JsonNode style = api.post("/styles/0", stock.path("style")).expect(200).json().path("ID");
    var type =
        Map.of(
            "ID",
            "shipment",
            "Name",
            "Shipments",
            "Workstep.ID",
            stepId,
            "DisplaySetting.ID",
            style);
    api.post("/entitytypes", type).expect(200);
  }

  private static void installValueMappings(ApiClient api) {
    for (JsonNode type : api.get("/value-mapping-types").expect(200).list()) {
      String id = type.path("id").asString();
      api.post("/value-mappings", type.path("example").asObject().put("type", id).put("name", id))
          .expect(201);
    }
  }

  private static String resource(String name) {
    try (InputStream stream = requireNonNull(DemoData.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
