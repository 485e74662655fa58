package org.baseline.system.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Which agreed records a file is held against, in format 1. */
@Tag("slow")
class ReconciliationsIT {
  private static final String WORKFLOW =
      """
      name: %s
      version: %s
      steps:
        - {name: count, key: id, repeatable: true, fields: {id: string, items: integer}}
        - {name: close, key: id, fields: {id: string}}
      """;

  private static Party clerk;
  private static Flow first;
  private static Flow other;
  private static Flow counted;

  @BeforeAll
  static void countInTwoVersionsAndInAnotherWorkflow() {
    clerk = TestNetwork.buyer().newOrganization("Stocktaker");
    String workgroupId = TestNetwork.newWorkgroup("Stock", clerk).id();
    BiFunction<String, String, Flow> apply =
        (name, version) ->
            Flow.apply(
                WorkflowFile.parse("stock.yaml", WORKFLOW.formatted(name, version)),
                workgroupId,
                List.of(clerk));
    first = apply.apply("Stock", "1.0.0");
    counted = first.start();
    counted.agree(clerk, "count", Map.of("id", "A", "items", 1));
    counted.agree(clerk, "count", Map.of("id", "A", "items", 2));
    apply.apply("Stock", "1.1.0").start().agree(clerk, "count", Map.of("id", "B", "items", 3));
    other = apply.apply("Other stock", "1.0.0");
    other.start().agree(clerk, "count", Map.of("id", "C", "items", 4));
  }

  @Test
  void latestRecordsOfAllVersionsCountAndNoneOfAnotherWorkflow() {
    Reply reply = reconcile(request(), "id,items\nA,2\nB,3").expect(200);

    assertThat(reply.json().path("Differences")).isEmpty();
    assertThat(reply.json().at("/Summary/Equal").intValue()).isEqualTo(2);
  }

  @Test
  void workflowThatWasNotNamedIsSaidToBeAChoice() {
    JsonNode report = reconcile(request().without("Workflow.ID"), "id,items\nC,4").json();

    assertThat(report.path("Workflow.ID").asString()).isEqualTo(other.id());
    assertThat(report.path("Notes").toString()).contains("several workflows have a step count");
  }

  @Test
  void recordsOutsideThePeriodAreComparedButNotMissed() {
    var csv = new Importing(clerk.api().withHeader("Accept", "text/csv"));
    String file = new Importing(clerk.api()).upload("stock.csv", "id,items\nA,1");
    ObjectNode request = request().put("Until", "2020-01-01");
    request.putArray("Files").addObject().put("ID", file);

    Reply reply = csv.reconcile(request).expect(200);

    assertThat(reply.body().lines())
        .containsExactly(
            "Kind,Key,Line,Field,There,Here,File,Row,Instance,Message",
            "differs,A,,items,1,2,stock.csv,2," + counted.id() + ",");
    assertThat(reply.header("X-Total-Results-Count")).contains("1");
  }

  @Test
  void whatCannotBeComparedIsRefusedWithItsCause() {
    assertRefused(reconcile(request(), "id,pieces\nA,1"), 422, "items");
    assertRefused(reconcile(request().put("Workstep", "tally"), "id\nA"), 422, "has a step tally");
    assertRefused(reconcile(request().put("Since", "May"), "id,items\nA,1"), 422, "Since must be");
    assertRefused(
        reconcile(Importing.against("count", "items"), "id,items\nA,1"),
        422,
        "records are told apart by id, which the mapping does not write");
    var stranger = new Importing(clerk.newOrganization("Stranger").api());
    assertRefused(stranger.reconcile(request(), "s.csv", "id,items\nA,1"), 422, "has a step count");
  }

  @Test
  void instancesOfFormatOneWaitForStepsToo() {
    String query = "/workflows?waiting_for=close&workflow_id=" + first.id();

    assertThat(clerk.api().get(query).expect(200).list())
        .extracting(each -> each.path("id").asString())
        .containsExactly(counted.id());
  }

  private static ObjectNode request() {
    return Importing.against("count", "id", "items").put("Workflow.ID", first.id());
  }

  private static Reply reconcile(ObjectNode request, String rows) {
    return new Importing(clerk.api()).reconcile(request, "stock.csv", rows);
  }
}
