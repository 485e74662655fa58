package org.baseline.system.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A key that is a number names one record, one instance and one entity, however it is spelled. */
@Tag("slow")
class BusinessIdsIT {
  private static final String FIELDS =
      """
      [{"name": "number", "type": "integer", "is_primary_key": true},
       {"name": "crates", "type": "integer"}]
      """;

  private static Party party;
  private static EntityClient client;
  private static Flow workflow;

  @BeforeAll
  static void bindLots() {
    party = TestNetwork.buyer().newOrganization("Lots");
    client = new EntityClient(party.api());
    String workgroupId = TestNetwork.newWorkgroup("Lots", party).id();
    workflow =
        Flow.draft(workgroupId, List.of(party), new Step("lot", FIELDS).repeatable()).deploy();
    String step = workflow.step(party, "lot").path("id").asString();
    client.post("/entitytypes", "{'ID':'lots','Name':'Lots','Workstep.ID':'%s'}", step).expect(200);
  }

  @Test
  void everySpellingReachesTheSameInstanceAndEntity() {
    Flow lot = workflow.start();
    String first = lot.agree(party, "lot", record("\"007\"", 1));
    var message = Map.of("id", "007", "type", "lot", "payload", record("7.0", 2));

    Reply routed = party.api().post("/protocol_messages", message).expect(202);

    assertThat(lot.execution(party, first).path("business_id").asString()).isEqualTo("7");
    assertThat(routed.text("baseline_id")).isEqualTo(lot.id());
    lot.await(routed.text("execution_id"), "agreed", "anchored", "final");
    assertThat(entitiesOf(lot)).containsExactly("7 has 2");
    client
        .post(
            "/entities",
            "{'Items':[{'Bruce':{'ID':'007','EntityType.ID':'lots'},'number':7,'crates':3}]}")
        .expect(202);
  }

  @Test
  void entityThatAnOlderReleaseFiledUnderItsSpellingStaysTheOnlyOne() {
    Flow lot = workflow.start();
    lot.agree(party, "lot", record("\"008\"", 1));
    refile("8", "008");

    lot.agree(party, "lot", record("8", 2));
    assertThat(entitiesOf(lot)).containsExactly("008 has 2");

    Flow another = workflow.start();
    another.agree(party, "lot", record("\"008\"", 3));
    assertThat(entitiesOf(another)).containsExactly("008 has 3");
  }

  private static void refile(String entityId, String recordId) {
    String organization = party.organizationId();
    String type =
        party
            .sql("select id::text from entity_type where organization_id = ?::uuid", organization)
            .getFirst();
    party.sql(
        """
        update entity set record_key = ?::uuid,
          data = jsonb_set(data, '{Bruce,Baseline,RecordID}', to_jsonb(?::text))
        where organization_id = ?::uuid and id = ?
        """,
        Sha256.uuid(UUID.fromString(type), recordId).toString(),
        recordId,
        organization,
        entityId);
  }

  private static List<String> entitiesOf(Flow instance) {
    return client.list().stream()
        .filter(entity -> entity.at("/Bruce/Baseline/InstanceID").asString().equals(instance.id()))
        .map(
            entity ->
                entity.at("/Bruce/Baseline/RecordID").asString() + " has " + entity.path("crates"))
        .toList();
  }

  private static JsonNode record(String number, int crates) {
    return Json.tree("{\"number\": %s, \"crates\": %d}".formatted(number, crates));
  }
}
