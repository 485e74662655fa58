package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.yaml.Applier;
import org.baseline.yaml.Example;
import org.baseline.yaml.WorkflowFile;
import tools.jackson.databind.JsonNode;

/**
 * A workflow or an instance of one, driven through the public API.
 *
 * @param parties those whom a wait is for; the first is the author
 */
public record Flow(String id, List<Party> parties) {
  private static final Map<String, Flow> EXAMPLES = new ConcurrentHashMap<>();

  /** One of {@code examples/} between the buyer and the supplier, deployed once for all tests. */
  public static Flow apply(String example) {
    return EXAMPLES.computeIfAbsent(
        TestNetwork.workgroupId() + example,
        _ ->
            apply(
                Example.named(example).workflow(),
                TestNetwork.workgroupId(),
                List.of(TestNetwork.buyer(), TestNetwork.supplier())));
  }

  /** Deploys a file whose participants are the names of these parties. */
  public static Flow apply(WorkflowFile file, String workgroupId, List<Party> parties) {
    var applier = new Applier(parties.getFirst().api(), workgroupId, Map.of());
    return new Flow(applier.apply(file, _ -> {}).workflowId(), parties).awaitStatus("deployed");
  }

  /** A draft by the buyer, in its workgroup with the supplier. */
  public static Flow draft(Step... steps) {
    return draft(
        TestNetwork.workgroupId(), List.of(TestNetwork.buyer(), TestNetwork.supplier()), steps);
  }

  public static Flow draft(String workgroupId, List<Party> parties, Step... steps) {
    ApiClient api = parties.getFirst().api();
    var models =
        Stream.of(steps).map(step -> Map.of("type", step.name, "fields", Json.tree(step.fields)));
    var mapping = Map.of("workgroup_id", workgroupId, "type", "test", "models", models.toList());
    JsonNode saved = api.post("/mappings", mapping).expect(201).json().path("models");
    var workflow = Map.of("workgroup_id", workgroupId, "name", "Test", "version", "1.0.0");
    var flow = new Flow(api.post("/workflows", workflow).expect(201).id(), parties);
    for (int i = 0; i < steps.length; i++) {
      flow.add(steps[i], saved.path(i).path("id").asString());
    }
    return flow;
  }

  private void add(Step step, String modelId) {
    ApiClient api = author().api();
    var metadata = new HashMap<>(step.metadata);
    metadata.put("mapping_model_id", modelId);
    var workstep =
        Map.of("name", step.name, "require_finality", step.requireFinality, "metadata", metadata);
    String path =
        path() + "/worksteps/" + api.post(path() + "/worksteps", workstep).expect(201).id();
    step.constraints.forEach(constraint -> api.post(path + "/constraints", constraint).expect(201));
    step.excluded.forEach(
        party -> api.delete(path + "/participants/" + party.address()).expect(204));
  }

  /** Returns when every party reads it as deployed. */
  public Flow deploy() {
    author().api().post(path() + "/deploy").expect(202);
    JsonNode settled =
        Waiting.until(
            () -> read(author()), workflow -> !status(workflow).equals("pending_deployment"));
    assertThat(status(settled)).as(settled.toString()).isEqualTo("deployed");
    return awaitStatus("deployed");
  }

  /** A new instance, once every party has it. */
  public Flow start() {
    String instanceId =
        author().api().post("/workflows", Map.of("workflow_id", id)).expect(201).id();
    return new Flow(instanceId, parties).awaitStatus("init");
  }

  public Flow awaitStatus(String wanted) {
    for (Party party : parties) {
      Waiting.eventually(() -> assertThat(status(read(party))).isEqualTo(wanted));
    }
    return this;
  }

  public Flow among(Party... others) {
    return new Flow(id, List.of(others));
  }

  /** The record is JSON text, or anything that can be written as JSON. */
  public Reply execute(Party party, String step, Object record) {
    Object object = record instanceof String text ? Json.tree(text) : record;
    return party.api().post(pathOf(party, step) + "/execute", Map.of("object", object));
  }

  /** Executes a step, and returns the execution's id once every party has it as agreed. */
  public String agree(Party party, String step, Object record) {
    String executionId = execute(party, step, record).expect(201).id();
    await(executionId, "agreed", "anchored", "final");
    return executionId;
  }

  /** The execution as the last party sees it, once every party sees one of these statuses. */
  public JsonNode await(String executionId, String... statuses) {
    for (Party party : parties) {
      Waiting.eventually(
          () -> {
            JsonNode execution = execution(party, executionId);
            assertThat(status(execution)).as(execution.toString()).isIn((Object[]) statuses);
          });
    }
    return execution(parties.getLast(), executionId);
  }

  public JsonNode execution(Party party, String executionId) {
    return party.api().get(path() + "/executions/" + executionId).json();
  }

  public List<JsonNode> executions(Party party) {
    return party.api().get(path() + "/executions").expect(200).list();
  }

  /** What two parties must have alike of each final execution. */
  public List<List<JsonNode>> finalSteps(Party party) {
    return party
        .api()
        .get(path() + "/executions")
        .json()
        .valueStream()
        .filter(execution -> status(execution).equals("final"))
        .map(
            execution ->
                Stream.of("id", "record", "commitment", "leaf_index").map(execution::path).toList())
        .toList();
  }

  public List<JsonNode> steps(Party party) {
    return party.api().get(path() + "/worksteps").expect(200).list();
  }

  public JsonNode step(Party party, String name) {
    return steps(party).stream()
        .filter(step -> step.path("name").asString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  public JsonNode read(Party party) {
    return party.api().get(path()).json();
  }

  public String shield() {
    return read(author()).path("shield").asString();
  }

  public Party author() {
    return parties.getFirst();
  }

  public String path() {
    return "/workflows/" + id;
  }

  public String pathOf(Party party, String step) {
    return path() + "/worksteps/" + step(party, step).path("id").asString();
  }

  public static String status(JsonNode object) {
    return object.path("status").asString("absent");
  }

  public static Map<String, Integer> quantity(int value) {
    return Map.of("quantity", value);
  }
}
