package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The lifecycle rules that Provide's clients rely on, in a workgroup of one. */
@Tag("slow")
class WorkflowLifecycleIT {
  private static Party party;
  private static ApiClient api;
  private static String workgroupId;
  private static Flow deployed;

  @BeforeAll
  static void deployOne() {
    party = TestNetwork.buyer().newOrganization("Lifecycle");
    api = party.api();
    workgroupId = TestNetwork.newWorkgroup("Lifecycle", party).id();
    deployed = draft(Step.counting("first").offChain(), Step.counting("last")).deploy();
  }

  @Test
  void deployingNeedsAVersion() {
    String id =
        api.post("/workflows", Map.of("name", "No version", "workgroup_id", workgroupId))
            .expect(201)
            .id();

    assertRefused(api.post("/workflows/" + id + "/deploy"), 422, "version");
  }

  @Test
  void deployingNeedsAWorkstep() {
    assertRefused(api.post(draft().path() + "/deploy"), 422, "no worksteps");
  }

  @ParameterizedTest
  @ValueSource(strings = {"prover", "mapping_model_id"})
  void deployingNeedsThisInEveryWorkstepsMetadata(String key) {
    Flow draft = draft(Step.counting("a"), Step.counting("b"));
    ObjectNode metadata = draft.step(party, "a").path("metadata").asObject().without(key);
    api.put(draft.pathOf(party, "a"), Map.of("metadata", metadata)).expect(204);

    assertRefused(
        api.post(draft.path() + "/deploy", Map.of()), 422, "workstep a has no metadata." + key);
  }

  @Test
  void invalidLastStepLeavesADraftThatDeploysUnderTheSameVersionOnceCorrected() {
    Flow draft = draft(Step.counting("a"), Step.counting("b"), Step.counting("c").offChain());
    var provers = api.get("/provers").header("X-Total-Results-Count");

    assertRefused(
        api.post(draft.path() + "/deploy"),
        422,
        "workstep c is the last and must require finality");

    assertThat(Flow.status(draft.read(party))).isEqualTo("draft");
    assertThat(draft.steps(party)).extracting(Flow::status).containsOnly("draft");
    assertThat(api.get("/provers").header("X-Total-Results-Count")).isPresent().isEqualTo(provers);

    api.put(draft.pathOf(party, "c"), Map.of("require_finality", true)).expect(204);
    assertThat(Flow.status(api.post(draft.path() + "/deploy").expect(202).json()))
        .isEqualTo("pending_deployment");

    assertThat(draft.awaitStatus("deployed").read(party).path("version").asString())
        .isEqualTo("1.0.0");
    assertThat(draft.steps(party)).extracting(Flow::status).containsOnly("deployed");
  }

  @Test
  void deployedWorkflowCannotBeChangedDeletedOrDeployedAgain() {
    api.put(deployed.path(), Map.of("name", "Other", "status", "deployed")).expect(422);
    api.delete(deployed.path()).expect(422);
    api.post(deployed.path() + "/deploy").expect(422);

    assertThat(Flow.status(deployed.read(party))).isEqualTo("deployed");
  }

  @Test
  void deployedWorkstepsCannotBeChanged() {
    String step = deployed.pathOf(party, "first");

    api.post(deployed.path() + "/worksteps", Map.of("name", "more")).expect(400);
    api.put(step, Map.of("name", "other")).expect(422);
    api.delete(step).expect(422);
    api.post(step + "/participants", Map.of("address", "0x" + "1".repeat(40))).expect(400);
    api.delete(step + "/participants/" + party.address()).expect(400);
    api.post(step + "/constraints", Map.of("expression", "quantity > 0")).expect(400);
  }

  @Test
  void deprecatedWorkflowStartsNothingAndLetsRunningInstancesFinish() {
    Flow workflow = draft(Step.counting("only")).deploy();
    Flow running = workflow.start();

    api.put(workflow.path(), Map.of("name", "Test", "status", "deprecated")).expect(204);

    assertRefused(api.post("/workflows", Map.of("workflow_id", workflow.id())), 422, "deprecated");
    running.execute(party, "only", quantity(1)).expect(201);
    running.awaitStatus("completed");
  }

  @Test
  void versionsRiseInSemanticOrder() {
    api.post(draft().path() + "/versions", Map.of("version", "2.0.0")).expect(422);
    api.post(deployed.path() + "/versions", Map.of("version", "v1.0")).expect(422);
    api.post(deployed.path() + "/versions", Map.of("version", "0.9.0")).expect(422);

    Reply ten =
        api.post(deployed.path() + "/versions", Map.of("version", "1.10.0", "name", "Ten"))
            .expect(201);
    api.post(deployed.path() + "/versions", Map.of("version", "2.0.0")).expect(201);
    api.post(deployed.path() + "/versions", Map.of("version", "2.0.0")).expect(422);

    assertThat(List.of(ten.text("status"), ten.text("name"), ten.text("worksteps_count")))
        .containsExactly("draft", "Ten", "2");
    assertThat(api.get(deployed.path() + "/versions").json().findValuesAsString("version"))
        .containsExactly("1.0.0", "1.10.0", "2.0.0");
  }

  @Test
  void onlyADeployedWorkflowInItsOwnVersionCanBeInstantiated() {
    api.post("/workflows", Map.of("workflow_id", draft().id())).expect(422);
    api.post("/workflows", Map.of("workflow_id", deployed.id(), "version", "1.0.1")).expect(422);

    Flow instance = deployed.start();

    assertThat(instance.read(party).path("version").asString()).isEqualTo("1.0.0");
    assertThat(instance.steps(party))
        .extracting(step -> step.path("workstep_id"))
        .isEqualTo(deployed.steps(party).stream().map(step -> step.path("id")).toList());
    api.put(instance.path(), Map.of("name", "Other")).expect(422);
    api.delete(instance.path()).expect(422);
    api.post("/workflows", Map.of("workflow_id", instance.id())).expect(422);
  }

  @Test
  void instanceRunsWithItsFirstStepAndCompletesWithItsLast() {
    Flow instance = deployed.start();

    assertThat(
            api.post(instance.pathOf(party, "first") + "/execute", Map.of("X", "3", "Y", "35"))
                .expect(201)
                .text("proof"))
        .startsWith("0x");
    assertThat(Flow.status(instance.read(party))).isEqualTo("running");

    api.post(instance.pathOf(party, "last") + "/execute", Map.of("witness", quantity(1)))
        .expect(201);
    instance.awaitStatus("completed");
    assertThat(instance.steps(party)).extracting(Flow::status).containsOnly("completed");
  }

  @Test
  void prototypesWorkstepCannotBeExecuted() {
    draft(Step.counting("a")).execute(party, "a", quantity(1)).expect(400);
    deployed.execute(party, "first", quantity(1)).expect(400);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 3})
  void cardinalityOutsideTheWorkflowIsRefused(int cardinality) {
    Flow draft = draft(Step.counting("a"), Step.counting("b"));

    assertRefused(
        api.put(draft.pathOf(party, "a"), Map.of("cardinality", cardinality)), 422, "from 1 to 2");
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 2", "3, 3, 1", "12, 3, 11", "12, 12, 2"})
  void movingOrDeletingAWorkstepRenumbersTheOthers(int count, int from, int to) {
    var names =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> "s" + i)
            .collect(Collectors.toCollection(ArrayList::new));
    Flow draft = draft(names.stream().map(Step::counting).toArray(Step[]::new));

    api.put(draft.pathOf(party, "s" + from), Map.of("cardinality", to)).expect(204);
    names.add(to - 1, names.remove(from - 1));
    assertOrder(draft, names);

    api.delete(draft.pathOf(party, names.removeFirst())).expect(204);
    assertOrder(draft, names);
  }

  @Test
  void updateKeepsWhatItLeavesOutAndADraftCanBeDeleted() {
    Flow draft = draft(Step.counting("a"));

    api.put(draft.path(), Map.of("description", "Changed")).expect(204);

    Reply read = api.get(draft.path());
    assertThat(List.of(read.text("status"), read.text("version"), read.text("description")))
        .containsExactly("draft", "1.0.0", "Changed");
    api.put(draft.pathOf(party, "a"), Map.of("status", "deployed")).expect(400);
    api.get(deployed.path() + "/worksteps/" + draft.step(party, "a").path("id").asString())
        .expect(403);
    api.delete(draft.path()).expect(204);
    api.get(draft.path()).expect(404);
  }

  @Test
  void ruleIsCheckedWhenItIsSaved() {
    String constraints = draft(Step.counting("a")).pathOf(party, "a") + "/constraints";

    assertRefused(
        api.post(constraints, Map.of("expression", "quantity > 0 && price > 0")), 422, "column 17");
    api.post(constraints, Map.of("expression", "quantity > 0", "execution_requirement", false))
        .expect(422);
    api.post(constraints, Map.of("expression", "quantity > 0", "workstep_id", UUID.randomUUID()))
        .expect(403);
    String rule =
        constraints
            + "/"
            + api.post(constraints, Map.of("expression", "quantity > 0")).expect(201).id();
    api.put(rule, Map.of("expression", "quantity.matches('x')")).expect(422);
    api.put(rule, Map.of("expression", "quantity > 50")).expect(204);

    assertThat(api.get(constraints).json().findValuesAsString("expression"))
        .containsExactly("quantity > 50");
    api.delete(rule).expect(204);
    api.delete(rule).expect(404);
  }

  @Test
  void participantWhoIsNoMemberIsRefusedAtDeployment() {
    Flow draft = draft(Step.counting("a"));
    String stranger = "0x" + "1".repeat(40);

    api.post(draft.pathOf(party, "a") + "/participants", Map.of("address", stranger)).expect(204);

    assertRefused(api.post(draft.path() + "/deploy"), 422, stranger + ", who is not a member");
  }

  @Test
  void listsAreFilteredAndPaged() {
    Flow workflow = draft(Step.counting("only")).deploy();
    List<String> newestFirst =
        Stream.generate(workflow::start).limit(3).map(Flow::id).toList().reversed();
    String instances = "/workflows?rpp=2&workflow_id=" + workflow.id();

    assertThat(api.get(instances).header("X-Total-Results-Count")).contains("3");
    assertThat(ids(instances)).isEqualTo(newestFirst.subList(0, 2));
    assertThat(ids(instances + "&page=2")).isEqualTo(newestFirst.subList(2, 3));
    assertThat(ids("/workflows?rpp=1000&filter_instances=true&workgroup_id=" + workgroupId))
        .contains(workflow.id())
        .doesNotContainAnyElementsOf(newestFirst);
    assertThat(ids("/workflows?rpp=1000&filter_prototypes=true"))
        .containsAll(newestFirst)
        .doesNotContain(workflow.id());
    assertThat(ids("/workflows?workgroup_id=" + UUID.randomUUID())).isEmpty();
    assertThat(ids(workflow.path() + "/worksteps?filter_instances=true")).hasSize(1);
    assertThat(ids(workflow.path() + "/worksteps?filter_prototypes=true")).isEmpty();
    assertThat(
            api.get("/worksteps?rpp=1000&filter_prototypes=true")
                .json()
                .findValuesAsString("workflow_id"))
        .containsAll(newestFirst)
        .doesNotContain(workflow.id());
    assertThat(TestNetwork.buyer().api().get("/worksteps?rpp=1000").body())
        .doesNotContain(workflow.id());
  }

  @Test
  void executionsComeWholeUnlessAPageIsAskedFor() {
    Flow instance = deployed.start();
    List<String> all =
        List.of(
            instance.agree(party, "first", quantity(1)),
            instance.agree(party, "last", quantity(2)));
    String executions = instance.path() + "/executions";

    assertThat(ids(executions)).isEqualTo(all);
    assertThat(ids(executions + "?rpp=1")).containsExactly(all.getFirst());
    assertThat(ids(executions + "?rpp=1&page=2")).containsExactly(all.getLast());
    assertThat(ids(executions + "?page=2")).isEmpty();
    assertThat(api.get(executions + "?rpp=1").header("X-Total-Results-Count")).contains("2");
    assertThat(ids(deployed.path() + "/executions?rpp=1")).isEmpty();
    assertRefused(api.get(executions + "?rpp=0"), 422, "rpp");
  }

  @Test
  void listLongerThanAPageComesWholeUnlessAPageIsAskedFor() {
    Step step = Step.counting("only");
    IntStream.range(0, 26).forEach(i -> step.finalityRule("quantity != " + i));
    String rules = draft(step).pathOf(party, "only") + "/constraints";

    assertThat(ids(rules)).hasSize(26);
    assertThat(ids(rules + "?page=2")).containsExactly(ids(rules).getLast());
  }

  @Test
  void defaultValueIsNeverPutIntoARecord() {
    String fields =
        """
        [{"name": "quantity", "type": "integer", "required": true, "default_value": 1},
         {"name": "currency", "type": "string", "default_value": "EUR"}]
        """;
    Flow instance = draft(new Step("order", fields)).deploy().start();

    assertRefused(instance.execute(party, "order", "{}"), 422, "quantity is required");
    String order = instance.agree(party, "order", quantity(2));
    assertThat(instance.execution(party, order).path("record")).hasToString("{\"quantity\":2}");
  }

  private static Flow draft(Step... steps) {
    return Flow.draft(workgroupId, List.of(party), steps);
  }

  private static List<String> ids(String path) {
    return api.get(path).expect(200).list().stream()
        .map(each -> each.path("id").asString())
        .toList();
  }

  private static void assertOrder(Flow draft, List<String> names) {
    List<JsonNode> steps = draft.steps(party);
    assertThat(steps).extracting(step -> step.path("name").asString()).isEqualTo(names);
    assertThat(steps)
        .extracting(step -> step.path("cardinality").asInt())
        .isEqualTo(IntStream.rangeClosed(1, names.size()).boxed().toList());
    assertThat(draft.read(party).path("worksteps_count").asInt()).isEqualTo(names.size());
  }
}
