package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.Member;
import tools.jackson.databind.JsonNode;

/**
 * An instance of one of the {@link Workflows}, driven through the API of the first release.
 *
 * @param story what it is there to show, for the message of a failure
 */
record Instance(String story, String id, Member opener, Member partner) {
  private static final String[] AGREED = {"agreed", "anchored", "final"};

  static Instance open(String story, String workflowId, Member opener, Member partner) {
    String id = opener.api().post("/workflows", Map.of("workflow_id", workflowId)).expect(201).id();
    var instance = new Instance(story, id, opener, partner);
    instance.awaitStatus("init");
    return instance;
  }

  List<Member> parties() {
    return List.of(opener, partner);
  }

  /** Gives the execution's id. */
  String execute(Member member, String step, int quantity) {
    String path = path() + "/worksteps/" + Workflows.stepId(member, id, step) + "/execute";
    return member.api().post(path, Map.of("object", record(quantity))).expect(201).id();
  }

  void agree(Member member, String step, int quantity) {
    awaitAgreed(execute(member, step, quantity));
  }

  /** The opener's order, once the partner has it to approve. */
  String proposeOrder() {
    String execution = execute(opener, "order", 10);
    await(execution, "proposed");
    return execution;
  }

  /** Hands the opener a reading to prove in its own time. */
  void queueReading(int quantity) {
    var message =
        Map.of("id", id, "baseline_id", id, "type", "reading", "payload", record(quantity));
    opener.api().post("/protocol_messages", message).expect(202);
  }

  void approve(String execution) {
    partner.api().post(pathOf(execution) + "/approve", Map.of()).expect(200);
  }

  void reject(Member member, String execution) {
    member.api().post(pathOf(execution) + "/reject", Map.of("reason", "Too many")).expect(200);
  }

  void awaitAgreed(String execution) {
    await(execution, AGREED);
  }

  void await(String execution, String... statuses) {
    parties().forEach(member -> awaitAt(member, execution, statuses));
  }

  void awaitAt(Member member, String execution, String... statuses) {
    eventually(
        () -> {
          JsonNode seen = execution(member, execution);
          assertThat(seen.path("status").asString("absent"))
              .as("%s, at %s: %s", this, member, seen)
              .isIn(List.of(statuses));
        });
  }

  /** Waits until both parties list executions with exactly these statuses. */
  void awaitExecutions(List<String> statuses) {
    for (Member member : parties()) {
      eventually(
          () ->
              assertThat(executions(member))
                  .as("%s, at %s: %s", this, member, executions(member))
                  .extracting(execution -> execution.path("status").asString())
                  .isEqualTo(statuses));
    }
  }

  void awaitStatus(String status) {
    for (Member member : parties()) {
      eventually(
          () ->
              assertThat(member.api().get(path()).json().path("status").asString("absent"))
                  .as("%s, at %s", this, member)
                  .isEqualTo(status));
    }
  }

  JsonNode execution(Member member, String execution) {
    return member.api().get(pathOf(execution)).json();
  }

  List<JsonNode> executions(Member member) {
    return member.api().get(path() + "/executions").expect(200).list();
  }

  /** What both parties must have alike of each execution that is final. */
  List<List<JsonNode>> history(Member member) {
    return executions(member).stream()
        .filter(execution -> execution.path("status").asString().equals("final"))
        .map(
            execution ->
                Stream.of("id", "record", "commitment", "proposer", "leaf_index")
                    .map(execution::required)
                    .toList())
        .toList();
  }

  String certificate(Member member) {
    return member.api().get(path() + "/certificate?disclose=reading").expect(200).body();
  }

  String path() {
    return "/workflows/" + id;
  }

  @Override
  public String toString() {
    return "the instance %s (%s, opened by %s)".formatted(id, story, opener);
  }

  private Map<String, Object> record(int quantity) {
    return Map.of("id", id, "quantity", quantity);
  }

  private String pathOf(String execution) {
    return path() + "/executions/" + execution;
  }
}
