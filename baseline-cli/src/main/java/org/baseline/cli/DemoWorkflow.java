package org.baseline.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;

/** The API calls that any client would make to run the demo's workflow. */
record DemoWorkflow(String id, List<Member> members) {
  private static final Duration LIMIT = Duration.ofMinutes(3);

  /** Each node counts the members' acceptances for itself. */
  DemoWorkflow awaitEverywhere() {
    Patience.await("the deployment", LIMIT, () -> members.stream().allMatch(this::hasItDeployed));
    return this;
  }

  DemoWorkflow instantiate() {
    String instanceId =
        members.getFirst().api().post("/workflows", Map.of("workflow_id", id)).expect(201).id();
    Patience.await(
        "the instance",
        LIMIT,
        () ->
            members.stream()
                .allMatch(member -> member.api().get("/workflows/" + instanceId).status() == 200));
    return new DemoWorkflow(instanceId, members);
  }

  Reply execute(Member member, String step, JsonNode record) {
    var body = Map.of("object", record);
    return member.api().post(path() + "/worksteps/" + stepId(member, step) + "/execute", body);
  }

  /** Executes a step, and returns the execution's id once every member has the proposal. */
  String propose(Member member, String step, JsonNode record) {
    String executionId = execute(member, step, record).expect(201).id();
    await(executionId, "proposed");
    return executionId;
  }

  /** The verdict is "approve" or "reject". */
  void answer(Member member, String executionId, String verdict, Object body) {
    member.api().post(path() + "/executions/" + executionId + "/" + verdict, body).expect(200);
  }

  String stepId(Member member, String step) {
    return member.api().get(path() + "/worksteps").expect(200).list().stream()
        .filter(workstep -> workstep.path("name").asString().equals(step))
        .findFirst()
        .orElseThrow()
        .path("id")
        .asString();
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
    return member.api().get(path()).json().path("status").asString("").equals("deployed");
  }

  private String path() {
    return "/workflows/" + id;
  }
}
