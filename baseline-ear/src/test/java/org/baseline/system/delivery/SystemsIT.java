package org.baseline.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Connecting a system, and reading its schemas. */
class SystemsIT {
  private final Party buyer = TestNetwork.buyer();
  private final ApiClient api = buyer.api();
  private final String workgroupId = TestNetwork.newWorkgroup("Systems", buyer).id();
  private final String systems = "/workgroups/" + workgroupId + "/systems";
  private final String schemas = "/workgroups/" + workgroupId + "/schemas";

  @AutoClose private final Erp erp = new Erp();

  @Test
  void systemIsListedChangedAndRemovedAndItsSecretsAreNeverShown() {
    String system = erp.connect(buyer, workgroupId);
    api.post(systems, Map.of("name", "None", "type", "ephemeral")).expect(201);
    var edited = (ObjectNode) api.get(system).expect(200).json();

    api.put(system, edited.put("name", "Warehouse")).expect(204);

    Reply listed = api.get(systems + "?type=webhook").expect(200);
    assertThat(listed.list()).containsExactly(edited);
    assertThat(edited.at("/auth/method").asString()).isEqualTo("bearer");
    String stored =
        buyer.sql("select s::text || encode(secrets, 'escape') from systems s").toString();
    assertThat(listed.body() + stored)
        .contains("Warehouse")
        .doesNotContain(erp.token, erp.signingSecret);
    api.get(schemas).expect(200);
    api.delete(system).expect(204);
    api.get(system).expect(404);
    assertThat(api.get(systems).header("X-Total-Results-Count")).contains("1");
  }

  @Test
  void storedLoginDoesNotFollowTheSystemToAnotherServer() {
    String system = erp.connect(buyer, workgroupId);
    try (var other = new Erp()) {
      assertThat(fieldOf(api.put(system, Map.of("endpoint_url", other.url())))).isEqualTo("auth");

      api.put(system, other.description()).expect(204);
      api.get(schemas).expect(200);
    }
  }

  @Test
  void systemBelongsToItsWorkgroupAndIsItsAdminsToChange() {
    String system = erp.connect(buyer, workgroupId);
    String otherWorkgroup = TestNetwork.newWorkgroup("Other", buyer).id();

    api.get(system.replace(workgroupId, otherWorkgroup)).expect(403);
    buyer.newOrganization("Neighbour").api().get(system).expect(404);
    buyer.as("operator").delete(system).expect(403);
    assertThat(fieldOf(api.put(system, Map.of("id", workgroupId)))).isEqualTo("id");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type           | "sap"                                | no connector
          name           | " "                                  | required
          endpoint_url   | "ftp://127.0.0.1/"                   | http or https
          endpoint_url   | "http://user:word@127.0.0.1/"        | no login
          options        | {"format": "ubl"}                    | has no options
          signing_secret | "password"                           | whsec_
          """)
  void whatTheNodeCannotDoIsRefusedByName(String field, String value, String complaint) {
    Reply refusal = api.post(systems, erpWith(field, Json.tree(value)));

    assertThat(fieldOf(refusal)).isEqualTo(field);
    assertThat(refusal.text("message")).contains(complaint);
    assertThat(api.get(systems).list()).isEmpty();
  }

  @Test
  void reachabilityTellsAWrongLoginFromADeadServer() {
    String check = "/systems/reachability";
    Map<String, Object> description = erp.description();

    api.post(check, description).expect(204);
    assertThat(fieldOf(api.post(check, erpWith("auth", Map.of("token", "wrong")))))
        .isEqualTo("auth");
    erp.close();
    assertThat(fieldOf(api.post(check, description))).isEqualTo("endpoint_url");
  }

  @Test
  void schemasArePassedThroughFromTheSystem() {
    erp.connect(buyer, workgroupId);
    String fields = "[{\"name\": \"total\", \"type\": \"decimal\", \"label\": \"Total\"}]";
    erp.schemas =
        "[{\"type\": \"PurchaseOrder\", \"fields\": %s}, {\"type\": \"Invoice\", \"fields\": []}]"
            .formatted(fields);

    Reply order = api.get(schemas + "/PurchaseOrder").expect(200);

    assertThat(order.json().path("fields")).isEqualTo(Json.tree(fields));
    assertThat(api.get(schemas).list()).hasSize(2);
    assertThat(api.get(schemas + "?q=order").list()).containsExactly(order.json());
    api.get(schemas + "/Receipt").expect(404);
    erp.schemas = "<html>";
    assertThat(api.get(schemas).expect(503).text("message")).endsWith("its answer is not JSON");
  }

  private Map<String, Object> erpWith(String field, Object value) {
    var description = new HashMap<>(erp.description());
    description.put(field, value);
    return description;
  }

  private static String fieldOf(Reply refusal) {
    return refusal.expect(422).json().at("/errors/0/field").asString();
  }
}
