package org.baseline.system.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Sha256;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MappingsIT {
  private static final String ORDER =
      """
      {"name": "Orders", "type": "%s", "version": "1", "models": [{"type": "order", "primary_key": "id", "fields": [
        {"name": "id", "type": "string", "is_primary_key": true}, {"name": "total", "type": "decimal"}]}]}""";

  private static Party party;
  private static ApiClient api;

  private final String type = UUID.randomUUID().toString();

  @BeforeAll
  static void signIn() {
    party = TestNetwork.buyer().newOrganization("Mappings");
    api = party.api();
  }

  @Test
  void refIsDerivedAndUniqueWithTheVersion() {
    Reply created = create();

    assertThat(created.text("ref")).isEqualTo(Sha256.hex(party.organizationId() + "." + type));
    assertThat(api.get("/mappings?version=1&ref=" + created.text("ref")).list())
        .containsExactly(created.json());
    api.post("/mappings", ORDER.formatted(type)).expect(422);
    api.post("/mappings", Map.of("type", type, "version", "2")).expect(201);
    api.post("/mappings", Map.of("type", type, "ref", "mine")).expect(422);
    api.post("/mappings", Map.of("name", "No type")).expect(422);
  }

  @Test
  void updateReplacesTheModelsAndKeepsTheIdsOfThoseThatStay() {
    Reply created = create();
    String path = "/mappings/" + created.id();
    var models =
        List.of(
            Map.of("type", "invoice"),
            Map.of("type", "order", "fields", List.of(Map.of("name", "total"))));

    api.put(path, Map.of("models", models)).expect(204);

    JsonNode before = created.json().at("/models/0");
    JsonNode after = api.get("/mappings?ref=" + created.text("ref")).json().at("/0/models/1");
    assertThat(after.path("id")).isEqualTo(before.path("id"));
    assertThat(after.path("fields"))
        .extracting(field -> field.path("id"))
        .containsExactly(before.at("/fields/1/id"));
    api.put(path, Map.of("id", UUID.randomUUID())).expect(400);
    api.put(path, Map.of("ref", "mine")).expect(400);
  }

  @Test
  void linksMustPointAtTheUpstreamMappingWhichThenCannotBeDeleted() {
    Reply upstream = create();
    String model = upstream.json().at("/models/0/id").asString();
    String field = upstream.json().at("/models/0/fields/1/id").asString();
    String nothing = UUID.randomUUID().toString();

    assertThat(link(nothing, model, field).expect(422).body()).contains("ref_mapping_id");
    assertThat(link(upstream.id(), nothing, field).expect(422).body())
        .contains("models[0].ref_model_id");
    assertThat(link(upstream.id(), model, nothing).expect(422).body()).contains("ref_field_id");
    Reply linked = link(upstream.id(), model, field).expect(201);

    assertThat(linked.json().at("/models/0/fields/0/ref_field_id").asString()).isEqualTo(field);
    api.delete("/mappings/" + upstream.id()).expect(409);
    api.delete("/mappings/" + linked.id()).expect(204);
    api.delete("/mappings/" + upstream.id()).expect(204);
    api.delete("/mappings/" + upstream.id()).expect(404);
  }

  @Test
  void impossibleFieldIsRefusedByItsPlace() {
    var fields = List.of(Map.of("name", "total", "type", "decimal", "scale", -1));

    Reply refused =
        api.post("/mappings", Map.of("type", type, "models", List.of(Map.of("fields", fields))))
            .expect(422);

    assertThat(refused.json().at("/errors/0/field").asString()).isEqualTo("models[0].fields[0]");
  }

  private Reply create() {
    return api.post("/mappings", ORDER.formatted(type)).expect(201);
  }

  private static Reply link(String mapping, String model, String field) {
    var fields = List.of(Map.of("name", "NETWR", "ref_field_id", field));
    return api.post(
        "/mappings",
        Map.of(
            "type",
            "erp",
            "ref_mapping_id",
            mapping,
            "models",
            List.of(Map.of("ref_model_id", model, "fields", fields))));
  }
}
