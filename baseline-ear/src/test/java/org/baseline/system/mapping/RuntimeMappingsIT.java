package org.baseline.system.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Wiring.blamedBy;
import static org.baseline.system.support.Wiring.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.localnet.Reply;
import org.baseline.system.support.CodeMapping;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.system.support.Wiring;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The buyer's system and the supplier's each keep their own field names and units. */
@Tag("slow")
class RuntimeMappingsIT {
  private static Party buyer;
  private static Party supplier;
  private static CodeMapping suppliersUnits;

  @AutoClose private final Erp erp = new Erp();
  private String system;

  @BeforeAll
  static void deploy() {
    String fields =
        "[{\"name\": \"quantity\", \"type\": \"integer\"}, {\"name\": \"unit\", \"type\": \"string\"}]";
    Flow.draft(new Step("requisition", fields).rule("quantity > 0")).deploy();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();

    CodeMapping.install(buyer.api(), "code-list", "buyers-units")
        .save(
            "{'lines': [{'code': 'ST', 'targets': {'target': 'H87'}}, {'code': 'KG', 'targets': {'target': 'KGM'}}]}");
    new Wiring()
        .through("MENGE", "NumberConversion", "{'decimalSeparator': ','}", "quantity")
        .through("MEINS", "Lookup", "{'ValueMapping': 'buyers-units'}", "unit")
        .store(buyer.api(), "requisitions-in")
        .expect(201);

    suppliersUnits = CodeMapping.install(supplier.api(), "code-list", "suppliers-units");
    supplier
        .api()
        .put(
            suppliersUnits.path(),
            json("{'values': {'sources': [{'code': 'EA'}, {'code': 'KILO'}]}}"))
        .expect(200);
    suppliersUnits.save("{'lines': [{'code': 'EA', 'targets': {'target': 'H87'}}]}");
    new Wiring()
        .connect("quantity", "Item/Qty")
        .through(
            "unit", "Lookup", "{'ValueMapping': 'suppliers-units', 'Reverse': true}", "Item/Uom")
        .store(supplier.api(), "requisitions-out")
        .expect(201);
  }

  @BeforeEach
  void connect() {
    system = erp.connect(supplier, TestNetwork.workgroupId());
    supplier
        .api()
        .put(system, json("{'data_mappings': {'Requisition': 'requisitions-out'}}"))
        .expect(204);
  }

  @AfterEach
  void disconnect() {
    supplier.api().delete(system).expect(204);
  }

  @Test
  void recordIsAgreedInTheSharedModelAndArrivesInTheSuppliersOwn() {
    Reply receipt = send("{'MENGE': '1.200', 'MEINS': 'ST', 'MARGIN': 'private'}").expect(202);
    Flow instance = instanceOf(receipt);

    JsonNode agreed = instance.await(receipt.text("execution_id"), "agreed", "anchored", "final");

    assertThat(agreed.get("record")).isEqualTo(json("{'quantity': 1200, 'unit': 'H87'}"));
    JsonNode delivered = deliveredFor(instance);
    assertThat(delivered.get("record")).isEqualTo(json("{'Item': {'Qty': 1200, 'Uom': 'EA'}}"));
    assertThat(delivered.get("data_mapping_id"))
        .isEqualTo(supplier.api().get(system).json().at("/data_mappings/Requisition"));
  }

  @Test
  void payloadThatCannotBeMappedOrBreaksARuleOnceMappedIsRefused() {
    Reply unmapped = send("{'MENGE': 'many', 'MEINS': 'PAL'}").expect(422);

    assertThat(blamedBy(unmapped)).containsExactly("payload.MENGE", "payload.MEINS");
    assertThat(unmapped.text("message")).contains("\"PAL\" is not mapped in buyers-units");
    assertThat(send("{'MENGE': '5-', 'MEINS': 'ST'}").expect(422).text("code"))
        .isEqualTo("rule_broken");
  }

  @Test
  void recordWithAnUnmappedCodeWaitsAsADeadLetterUntilTheCodeIsMapped() {
    Flow instance = instanceOf(send("{'MENGE': '7', 'MEINS': 'KG'}").expect(202));
    JsonNode letter =
        Waiting.until(
                () ->
                    supplier.api().get("/dead-letters?rpp=1000").expect(200).list().stream()
                        .filter(each -> each.path("reason").asString().contains(instance.id()))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    assertThat(letter.path("reason").asString())
        .endsWith("unit: \"KGM\" is not mapped in suppliers-units");
    assertThat(erp.callsFor(instance)).isEmpty();

    suppliersUnits.save("{'lines': [{'code': 'KILO', 'targets': {'target': 'KGM'}}]}");
    supplier.api().post("/dead-letters/" + letter.path("id").asString() + "/replay").expect(204);

    assertThat(deliveredFor(instance).get("record"))
        .isEqualTo(json("{'Item': {'Qty': 7, 'Uom': 'KILO'}}"));
  }

  @Test
  void systemTakesOnlyItsOwnersMappingsAndKeepsThemFromBeingDeleted() {
    Reply foreign =
        supplier.api().put(system, json("{'data_mappings': {'requisition': 'requisitions-in'}}"));

    assertThat(blamedBy(foreign.expect(422))).containsExactly("data_mappings.requisition");
    supplier.api().delete("/data-mappings/requisitions-out").expect(409);
  }

  private static Reply send(String payload) {
    return buyer
        .api()
        .post(
            "/protocol_messages",
            Map.of(
                "id",
                UUID.randomUUID(),
                "type",
                "requisition",
                "data_mapping",
                "requisitions-in",
                "payload",
                json(payload)));
  }

  private static Flow instanceOf(Reply receipt) {
    return new Flow(receipt.text("baseline_id"), List.of(buyer, supplier));
  }

  private JsonNode deliveredFor(Flow instance) {
    return Waiting.until(() -> erp.callsFor(instance), calls -> !calls.isEmpty()).getFirst().data();
  }
}
