package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The lists across workflows, on an organization whose activity is this test's alone. */
class ActivityIT {
  private static Party owner;
  private static Flow workflow;
  private static Flow ordered;
  private static Flow idle;

  @BeforeAll
  static void oneInstanceHasAnOrderAndAnotherHasNone() {
    owner = TestNetwork.buyer().newOrganization("Watched");
    String workgroupId = TestNetwork.newWorkgroup("Alone", owner).id();
    String fields = "[{\"name\": \"number\", \"type\": \"string\", \"is_primary_key\": true}]";
    workflow =
        Flow.draft(workgroupId, List.of(owner), new Step("order", fields).repeatable()).deploy();
    ordered = workflow.start();
    ordered.agree(owner, "order", Map.of("number", "PO-100%"));
    idle = workflow.start();
  }

  @Test
  void instancesAreFoundByAnyPartOfTheirBusinessIdOrByTheirId() {
    assertThat(found("")).containsExactly(idle.id(), ordered.id());
    assertThat(found("search=o-10")).containsExactly(ordered.id());
    assertThat(found("search=%25")).containsExactly(ordered.id());
    assertThat(found("search=PO_")).isEmpty();
    assertThat(found("search=" + idle.id())).containsExactly(idle.id());
    assertThat(found("status=init&workflow_id=" + workflow.id())).containsExactly(idle.id());
  }

  @Test
  void executionsAreFilteredAndTellTheirInstancesProgress() {
    JsonNode execution =
        owner
            .api()
            .get("/activity/executions?status=agreed&status=anchored&status=final")
            .expect(200)
            .list()
            .getFirst();

    assertThat(execution.path("proposer").asString()).isEqualTo("Watched");
    assertThat(execution.at("/instance/business_id").asString()).isEqualTo("PO-100%");
    assertThat(execution.at("/instance/steps_agreed").asInt()).isEqualTo(1);
    assertThat(owner.api().get("/activity/executions?status=rejected").list()).isEmpty();
    assertThat(owner.api().get("/activity/executions?awaits_approval=true").list()).isEmpty();
  }

  @Test
  void throughputHasEveryIntervalAndCountsEachExecutionOnce() {
    List<JsonNode> hours = owner.api().get("/activity/throughput?count=3").expect(200).list();

    assertThat(hours).hasSize(3);
    assertThat(hours.stream().mapToInt(hour -> hour.path("agreed").asInt()).sum()).isEqualTo(1);
  }

  @Test
  void anotherOrganizationSeesNoneOfIt() {
    ApiClient other = TestNetwork.buyer().newOrganization("Onlooker").api();

    assertThat(other.get("/activity/instances").expect(200).list()).isEmpty();
    assertThat(other.get("/activity/executions").expect(200).list()).isEmpty();
    assertThat(other.get("/activity/throughput").expect(200).list())
        .allMatch(hour -> hour.path("agreed").asInt() == 0);
  }

  @Test
  void wrongParameterIsNamed() {
    assertThat(owner.api().get("/activity/throughput?count=0").expect(422).body())
        .contains("count");
    assertThat(owner.api().get("/activity/executions?status=lost").expect(422).body())
        .contains("status");
    owner.api().get("/activity/executions?status=").expect(200);
  }

  @Test
  void deployedModelOutlivesItsMapping() {
    String mappingId = owner.api().get("/mappings").list().getFirst().path("id").asString();
    owner.api().delete("/mappings/" + mappingId).expect(204);

    JsonNode model = owner.api().get(idle.pathOf(owner, "order") + "/model").expect(200).json();

    assertThat(model.at("/fields/0/name").asString()).isEqualTo("number");
  }

  @Test
  void servicesAreUp() {
    JsonNode services = owner.api().get("/services").expect(200).json();

    assertThat(services.findValues("up")).hasSize(3).allMatch(JsonNode::asBoolean);
    assertThat(services.at("/chain/detail").asString()).contains("at block");
  }

  private static List<String> found(String query) {
    return owner.api().get("/activity/instances?" + query).expect(200).list().stream()
        .map(instance -> instance.path("id").asString())
        .toList();
  }
}
