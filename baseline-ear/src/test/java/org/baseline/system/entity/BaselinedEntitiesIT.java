package org.baseline.system.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.attributesOf;
import static org.baseline.system.support.EntityClient.json;
import static org.baseline.system.support.EntityClient.query;

import java.time.Instant;
import java.util.List;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A buyer and a supplier each keep their shipments as entities that are bound to one workstep. */
@Tag("slow")
class BaselinedEntitiesIT {
  private static final String FIELDS =
      """
      [{"name": "number", "type": "string", "is_primary_key": true, "required": true},
       {"name": "pallets", "type": "integer"},
       {"name": "place", "type": "string"}]
      """;

  private static Flow workflow;
  private static EntityClient buyer;
  private static EntityClient supplier;

  @BeforeAll
  static void bindShipments() {
    String workgroupId = TestNetwork.workgroupId();
    var parties = List.of(TestNetwork.buyer(), TestNetwork.supplier());
    workflow =
        Flow.draft(
                workgroupId,
                parties,
                new Step("consignment", FIELDS).repeatable().rule("pallets > 0"))
            .deploy();
    buyer = new EntityClient(parties.getFirst().api());
    supplier = new EntityClient(parties.getLast().api());
    bind(buyer, "shipment").expect(200);
    bind(supplier, "shipment").expect(200);
  }

  @Test
  void aShipmentUpdatedByBothPartiesReadsAlikeOnBothNodesAtEveryPointInTime() {
    JsonNode proposed =
        buyer
            .post(
                "/entities",
                "{'Items':[{'Bruce':{'EntityType.ID':'shipment'},'number':'S-1','pallets':10,'place':'Kiel'}]}")
            .expect(202)
            .json();
    awaitAgreed("S-1", 1);
    supplier.update("S-1", "{'place':'Hamburg','latitude':53.55,'longitude':9.99}").expect(202);
    awaitAgreed("S-1", 2);
    buyer.update("S-1", "{'pallets':9}").expect(202);
    awaitAgreed("S-1", 3);
    supplier.update("S-1", "{'place':'Bremen','latitude':null,'longitude':null}").expect(202);
    List<JsonNode> history = awaitFinal("S-1", 4);

    JsonNode before = json("{}");
    for (JsonNode record : history) {
      Instant at = Instant.parse(record.path("dateTime").asString());
      assertThat(attributesOf(onBothNodes("S-1", at.minusNanos(1000)))).isEqualTo(before);
      assertThat(attributesOf(onBothNodes("S-1", at))).isEqualTo(record.path("data"));
      before = record.path("data");
    }
    assertThat(history)
        .extracting(
            record -> record.at("/data/pallets") + " " + record.at("/data/place").asString())
        .containsExactly("10 Kiel", "10 Hamburg", "9 Hamburg", "9 Bremen");
    assertThat(history.get(1).path("location"))
        .isEqualTo(json("{'latitude':53.55,'longitude':9.99}"));
    assertThat(supplier.read("S-1")).isEqualTo(buyer.read("S-1"));
    assertThat(buyer.read("S-1").at("/Bruce/Baseline"))
        .isEqualTo(history.getLast().path("baseline"));

    // Sending back what was read proposes nothing, and neither did receiving it.
    supplier.api().post("/entities/S-1", supplier.read("S-1")).expect(200);
    var instance =
        new Flow(proposed.at("/Items/0/Bruce/Proposal/InstanceID").asString(), workflow.parties());
    assertThat(instance.executions(TestNetwork.supplier()))
        .extracting(execution -> execution.path("commitment"))
        .isEqualTo(history.stream().map(record -> record.at("/baseline/Commitment")).toList());
  }

  @Test
  void changesThatCrossTakeEffectOnlyWhenAgreedAndAreAllKept() {
    create("S-2");

    Frozen.whileFrozen(
        TestNetwork.nats(),
        () -> {
          buyer
              .api()
              .post("/entities/S-2", buyer.read("S-2").asObject().put("pallets", 7))
              .expect(202);
          buyer.update("S-2", "{'note':'fragile'}").expect(202);
          supplier.update("S-2", "{'place':'Bremen'}").expect(202);
          return assertThat(buyer.read("S-2").path("pallets")).hasToString("1");
        });

    awaitFinal("S-2", 4);
    assertThat(attributesOf(supplier.read("S-2")))
        .isEqualTo(json("{'number':'S-2','pallets':7,'place':'Bremen','note':'fragile'}"));
    assertThat(buyer.api().get("/entities/S-2/proposals").json().path("Items"))
        .extracting(proposal -> proposal.path("Status").asString())
        .containsExactly("final", "final", "final");
  }

  @Test
  void aChangeThatBreaksARuleWhenItsTurnComesIsRejectedAndTheNextStillHolds() {
    create("S-6");
    Frozen.whileFrozen(
        TestNetwork.nats(),
        () -> {
          buyer.update("S-6", "{'pallets':2}").expect(202);
          buyer.update("S-6", "{'pallets':0,'note':'empty'}").expect(202);
          return buyer.update("S-6", "{'place':'Bremen'}").expect(202);
        });

    awaitAgreed("S-6", 3);

    assertThat(attributesOf(supplier.read("S-6")))
        .isEqualTo(json("{'number':'S-6','pallets':2,'place':'Bremen'}"));
    JsonNode rejected = buyer.api().get("/entities/S-6/proposals").json().at("/Items/1");
    assertThat(rejected.path("Status").asString()).isEqualTo("rejected");
    assertThat(rejected.path("Reason").asString()).contains("pallets > 0");
  }

  @Test
  void aPartnersFieldNamedLikeTheInternalOnesIsSetAsideAndCausesNoEcho() {
    String record = "{'number':'S-7','pallets':1,'Bruce':{'Baseline':{'Status':'forged'}}}";
    workflow.start().agree(TestNetwork.supplier(), "consignment", json(record));

    JsonNode kept = buyer.read("S-7");

    assertThat(kept.at("/_Bruce/Baseline/Status").asString()).isEqualTo("forged");
    assertThat(kept.at("/Bruce/Baseline/Status").asString()).isIn("agreed", "anchored", "final");
    buyer.api().post("/entities/S-7", kept).expect(200);
  }

  @Test
  void whatWasAgreedCannotBeEditedDeletedOrChangedAgainstTheRules() {
    create("S-3");
    List<JsonNode> history = awaitFinal("S-3", 1);
    String at = history.getFirst().path("dateTime").asString();

    buyer
        .post(
            "/history",
            "{'records':[{'entityId':'S-3','attrKey':'Bruce/Baseline/ProposedAt','dateTime':'%s','data':{}}]}",
            at)
        .expect(409);
    buyer
        .api()
        .delete("/history" + query("entityIds", "S-3", "dateTimeFrom", at, "dateTimeTo", at))
        .expect(409);
    buyer.api().delete("/entities/S-3").expect(409);
    buyer.update("S-3", "{'number':'S-9'}").expect(422);
    Reply broken =
        buyer.post(
            "/entities",
            "{'Items':[{'Bruce':{'ID':'S-3'},'pallets':2},{'Bruce':{'EntityType.ID':'shipment'},'number':'S-9','pallets':0}]}");

    assertThat(broken.expect(422).text("message")).contains("Items[1]", "pallets > 0");
    assertThat(buyer.api().get("/entities/S-3/proposals").text("TotalCount")).isEqualTo("1");
    assertThat(buyer.history("S-3")).isEqualTo(history);
  }

  @Test
  void aRecordIsKeptThoughItBreaksTheSchemaAndItsIdIsTaken() {
    supplier.defineType("dock", "");
    supplier.create("dock", "S-4", "{'gate':4}");
    supplier.defineType("shipment", "{'Key':'seal','Type':'Integer'}");

    workflow
        .start()
        .agree(
            TestNetwork.buyer(),
            "consignment",
            "{\"number\":\"S-4\",\"pallets\":1,\"seal\":\"broken\"}");

    JsonNode kept = supplier.read("consignment:S-4");
    assertThat(attributesOf(kept)).isEqualTo(attributesOf(buyer.read("S-4")));
    assertThat(kept.at("/Bruce/SchemaProblems")).isEqualTo(json("['seal must be a whole number']"));
    assertThat(attributesOf(supplier.read("S-4"))).isEqualTo(json("{'gate':4}"));
  }

  @Test
  void aTypeThatIsBoundLateGetsAllThatWasAgreedBefore() {
    create("S-5");
    buyer.update("S-5", "{'pallets':2}").expect(202);
    List<JsonNode> history = awaitFinal("S-5", 2);
    bind(supplier, "second").expect(409);

    supplier.api().delete("/entitytypes/shipment?WithEntities=true").expect(204);
    supplier.api().get("/entities/S-5").expect(404);
    bind(supplier, "shipment").expect(200);

    assertThat(supplier.history("S-5")).isEqualTo(history);
    assertThat(supplier.read("S-5")).isEqualTo(buyer.read("S-5"));
  }

  private static Reply bind(EntityClient party, String type) {
    String workstepId = workflow.step(workflow.author(), "consignment").path("id").asString();
    return party.post(
        "/entitytypes", "{'ID':'%s','Name':'Shipment','Workstep.ID':'%s'}", type, workstepId);
  }

  private static void create(String number) {
    buyer
        .update(
            number,
            "{'Bruce':{'EntityType.ID':'shipment'},'number':'%s','pallets':1,'place':'Kiel'}",
            number)
        .expect(202);
    awaitAgreed(number, 1);
  }

  private static void awaitAgreed(String id, int versions) {
    for (EntityClient party : List.of(buyer, supplier)) {
      Waiting.patiently()
          .ignoreException(LocalFailure.class)
          .untilAsserted(() -> assertThat(party.history(id)).hasSize(versions));
    }
  }

  /** The history, once it is the same on both nodes and all of it is final. */
  private static List<JsonNode> awaitFinal(String id, int versions) {
    Waiting.patiently()
        .ignoreException(LocalFailure.class)
        .untilAsserted(
            () ->
                assertThat(buyer.history(id))
                    .hasSize(versions)
                    .allMatch(record -> record.at("/baseline/Status").asString().equals("final"))
                    .isEqualTo(supplier.history(id)));
    return buyer.history(id);
  }

  private static JsonNode onBothNodes(String id, Instant point) {
    JsonNode ours = buyer.at(id, point);
    assertThat(supplier.at(id, point)).isEqualTo(ours);
    return ours;
  }
}
