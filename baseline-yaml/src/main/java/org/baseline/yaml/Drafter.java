package org.baseline.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Documents;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Reply;
import org.baseline.zk.process.ProcessStep;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes a file to a node as a mapping and a draft, with the calls that any client would make. */
record Drafter(ApiClient api, String workgroupId, WorkflowFile file) {
  /** In a workflow's metadata. It also tells our drafts from those that someone is working on. */
  private static final String MAPPING_ID = "applied_mapping_id";

  private static final Pattern STEP_FIELD = Pattern.compile("worksteps\\[(\\d+)]\\.(.+)");
  private static final Map<String, String> PROVER =
      Map.of("proving_scheme", "groth16", "curve", "BLS12-381");

  /**
   * Returns the id of a workflow whose deployment has begun. If the node refuses, nothing is left.
   *
   * @param terms the file's steps among the workgroup's members
   * @param players of format 2, the addresses that may play a role
   * @param predecessor a deployed workflow of which this is to be a new version
   */
  String submit(
      List<StepTerms> terms, Map<String, List<String>> players, Optional<String> predecessor) {
    JsonNode mapping = accepted(api.post("/mappings", mapping())).json();
    String mappingId = mapping.path("id").asString();
    ObjectNode heading = heading(mappingId);
    Reply created =
        api.post(
            predecessor.map(id -> "/workflows/" + id + "/versions").orElse("/workflows"), heading);
    if (created.status() != 201) {
      api.delete("/mappings/" + mappingId);
    }
    JsonNode draft = accepted(created).json();
    try {
      String worksteps = pathOf(draft) + "/worksteps";
      for (JsonNode inherited : Listings.all(api, worksteps)) {
        accepted(api.delete(worksteps + "/" + inherited.path("id").asString()));
      }
      setOut(draft, players);
      for (int i = 0; i < terms.size(); i++) {
        addStep(worksteps, i, terms.get(i), mapping.path("models").path(i).path("id").asString());
      }
      return accepted(api.post(pathOf(draft) + "/deploy")).id();
    } catch (LocalFailure refused) {
      discard(draft);
      throw refused;
    }
  }

  static boolean wrote(JsonNode workflow) {
    return workflow.path("metadata").has(MAPPING_ID);
  }

  /** The mapping stays unless the draft goes, since another version may use it. */
  void discard(JsonNode draft) {
    String mappingId = draft.path("metadata").path(MAPPING_ID).asString();
    if (api.delete(pathOf(draft)).status() == 204) {
      api.delete("/mappings/" + mappingId);
    }
  }

  /** Once it has no steps, since those of an earlier version may be of the other format. */
  private void setOut(JsonNode draft, Map<String, List<String>> players) {
    Optional<ProcessFile> process = file.process();
    if (process.isEmpty()) {
      if (draft.path("format").asInt(1) != 1) {
        accepted(api.put(pathOf(draft), Map.of("format", 1)));
      }
    } else if (draft.has("format")) {
      accepted(api.put(pathOf(draft), ProcessJson.termsOf(process.get(), players)));
    } else {
      // It would pass over the roles, and deploy steps that anyone may propose.
      throw file.placeOf("format").refusal("the node is too old for format 2: upgrade it");
    }
  }

  private ObjectNode mapping() {
    ObjectNode mapping =
        object()
            .put("workgroup_id", workgroupId)
            .put("name", file.toString())
            .put("type", file.name());
    for (StepTerms step : file.steps()) {
      mapping
          .withArray("models")
          .addObject()
          .put("type", step.name())
          .put("primary_key", step.key())
          .set("fields", ProcessJson.of(step.spec().model().fields()));
    }
    return mapping;
  }

  private ObjectNode heading(String mappingId) {
    return object()
        .put("workgroup_id", workgroupId)
        .put("name", file.name())
        .put("version", file.version())
        .put("description", file.description().orElse(null))
        .set("metadata", object().put(MAPPING_ID, mappingId));
  }

  private void addStep(String worksteps, int index, StepTerms step, String modelId) {
    ObjectNode workstep =
        object()
            .put("name", step.name())
            .put("description", file.descriptionOf(index).orElse(null))
            .put("require_finality", step.requireFinality());
    workstep
        .putObject("metadata")
        .put("mapping_model_id", modelId)
        .put("repeatable", step.spec().repeatable())
        .put("approval", step.manualApproval() ? "manual" : "automatic")
        .putPOJO("prover", PROVER);
    ProcessStep process = step.process();
    if (process != null) {
      accepted(api.post(worksteps, workstep.setAll(ProcessJson.of(process))));
      return;
    }
    Reply added = accepted(api.post(worksteps, workstep));
    String path = worksteps + "/" + added.id();
    step.spec().rules().forEach(rule -> addRule(path, rule, "execution_requirement"));
    step.spec().finalityRules().forEach(rule -> addRule(path, rule, "finality_requirement"));
    if (file.steps().get(index).participants().isEmpty()) {
      return;
    }
    // Only a change to its list closes a step to later members, even one that names all of today's.
    for (JsonNode member : added.json().path("participants")) {
      accepted(api.delete(path + "/participants/" + Cast.addressOf(member)));
    }
    for (String address : step.participants()) {
      accepted(api.post(path + "/participants", Map.of("address", address)));
    }
  }

  private void addRule(String step, String expression, String kind) {
    accepted(api.post(step + "/constraints", Map.of("expression", expression, kind, true)));
  }

  /** Puts what the node finds wrong with the workflow at its place in the file. */
  private Reply accepted(Reply reply) {
    if (reply.status() == 422) {
      throw new LocalFailure(
          reply
              .json()
              .path("errors")
              .valueStream()
              .map(
                  error ->
                      placeOf(error.path("field").asString(""))
                          .says(error.path("message").asString()))
              .collect(Collectors.joining("\n")));
    }
    if (reply.status() / 100 != 2) {
      throw new LocalFailure(reply.toString());
    }
    return reply;
  }

  private Place placeOf(String field) {
    Matcher inStep = STEP_FIELD.matcher(field);
    return inStep.matches()
        ? file.placeOf(Integer.parseInt(inStep.group(1)), inStep.group(2))
        : file.placeOf(field);
  }

  private static String pathOf(JsonNode workflow) {
    return "/workflows/" + workflow.path("id").asString();
  }

  private static ObjectNode object() {
    return Documents.JSON.createObjectNode();
  }
}
