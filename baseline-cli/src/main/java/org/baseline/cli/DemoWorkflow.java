package org.baseline.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Documents;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;

/** The demo's workflow, and the API calls that any client would make to deploy and run it. */
record DemoWorkflow(String id, List<Member> members) {
  record Step(String name, JsonNode fields, List<String> rules) {}

  static final List<Step> STEPS =
      Documents.JSON
          .readerForListOf(Step.class)
          .readValue(requireNonNull(DemoWorkflow.class.getResourceAsStream("demo-workflow.json")));

  private static final Duration LIMIT = Duration.ofMinutes(3);
  private static final Map<String, String> PROVER =
      Map.of("proving_scheme", "groth16", "curve", "BLS12-381");

  /** Drafted by the first of the members. */
  static DemoWorkflow draft(String workgroupId, List<Member> members) {
    ApiClient api = members.getFirst().api();
    var models = STEPS.stream().map(step -> Map.of("type", step.name(), "fields", step.fields()));
    var mapping =
        Map.of("workgroup_id", workgroupId, "type", "purchase", "models", models.toList());
    JsonNode saved = api.post("/mappings", mapping).expect(201).json().path("models");

    var workflow = Map.of("workgroup_id", workgroupId, "name", "Purchase", "version", "1.0.0");
    String id = api.post("/workflows", workflow).expect(201).id();
    String worksteps = "/workflows/" + id + "/worksteps";
    for (int i = 0; i < STEPS.size(); i++) {
      Step step = STEPS.get(i);
      var metadata = Map.of("prover", PROVER, "mapping_model_id", saved.path(i).path("id"));
      var workstep = Map.of("name", step.name(), "require_finality", true, "metadata", metadata);
      String stepId = api.post(worksteps, workstep).expect(201).id();
      for (String rule : step.rules()) {
        var constraint = Map.of("expression", rule, "execution_requirement", true);
        api.post(worksteps + "/" + stepId + "/constraints", constraint).expect(201);
      }
    }
    return new DemoWorkflow(id, members);
  }

  /** Returns the address of its Shield, once every member has the workflow. */
  String deploy() {
    ApiClient api = members.getFirst().api();
    api.post(path() + "/deploy").expect(202);
    Patience.await("the deployment", LIMIT, () -> members.stream().allMatch(this::hasItDeployed));
    return api.get(path()).expect(200).text("shield");
  }

  DemoWorkflow instantiate() {
    Reply instance = members.getFirst().api().post("/workflows", Map.of("workflow_id", id));
    return new DemoWorkflow(instance.expect(201).id(), members);
  }

  Reply execute(Member member, String step, String record) {
    String stepId =
        member.api().get(path() + "/worksteps").expect(200).list().stream()
            .filter(workstep -> workstep.path("name").asString().equals(step))
            .findFirst()
            .orElseThrow()
            .path("id")
            .asString();
    var body = Map.of("object", Documents.JSON.readTree(record));
    return member.api().post(path() + "/worksteps/" + stepId + "/execute", body);
  }

  /** The execution as the first member sees it, once every member sees one of these statuses. */
  JsonNode await(String executionId, String... statuses) {
    for (Member member : members) {
      Patience.await(
          member + " to see the execution " + statuses[0],
          LIMIT,
          () ->
              List.of(statuses)
                  .contains(execution(member, executionId).path("status").asString("")));
    }
    return execution(members.getFirst(), executionId);
  }

  private JsonNode execution(Member member, String executionId) {
    JsonNode execution = member.api().get(path() + "/executions/" + executionId).json();
    if (execution.hasNonNull("reason")) {
      throw new LocalFailure("the execution failed: " + execution.path("reason").asString());
    }
    return execution;
  }

  private boolean hasItDeployed(Member member) {
    JsonNode workflow = member.api().get(path()).json();
    if (workflow.hasNonNull("reason")) {
      throw new LocalFailure("the deployment failed: " + workflow.path("reason").asString());
    }
    return workflow.path("status").asString("").equals("deployed");
  }

  private String path() {
    return "/workflows/" + id;
  }
}
