package org.baseline.yaml;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Patience;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Has a workgroup run the workflow that a file describes. A workflow is known by its name and
 * version, so applying a file again changes nothing, and carries on where a run was cut short.
 */
public final class Applier {
  private static final Duration LIMIT = Duration.ofMinutes(30);

  /**
   * A workflow that every member has accepted.
   *
   * @param wasThere whether it had been deployed before
   */
  public record Applied(String workflowId, String shield, boolean wasThere) {}

  private final ApiClient api;
  private final String workgroupId;
  private final Cast cast;

  /**
   * @param workgroup its id or name; null for the organization's only one
   * @param parties a member's name or address for each participant that is not a member's name
   */
  public Applier(ApiClient api, @Nullable String workgroup, Map<String, String> parties) {
    JsonNode chosen = choose(Listings.all(api, "/workgroups"), workgroup);
    this.api = api;
    workgroupId = text(chosen, "id");
    cast = new Cast(chosen.path("participants").valueStream().toList(), parties);
  }

  /** As the node would take it: from the highest deployed version. This is a {@link UsedModels}. */
  public Model modelOf(String workflow, String step) {
    String anyVersion =
        workflows().stream()
            .filter(each -> has(each, "deployed") && text(each, "name").equals(workflow))
            .map(each -> text(each, "id"))
            .findFirst()
            .orElseThrow(
                () ->
                    new LocalFailure(
                        "no workflow named " + workflow + " is deployed in the workgroup"));
    JsonNode highest =
        Listings.all(api, "/workflows/" + anyVersion + "/versions").reversed().stream()
            .filter(version -> has(version, "deployed"))
            .map(version -> read(text(version, "workflow_id")))
            .filter(version -> text(version, "name").equals(workflow))
            .findFirst()
            .orElseThrow();
    return new DeployedProcess(api, highest).modelOf(step);
  }

  public Applied apply(WorkflowFile file, Consumer<String> progress) {
    return apply(file, progress, progress);
  }

  /** Warns of each workflow whose new records would go to other parties. */
  public Applied apply(WorkflowFile file, Consumer<String> progress, Consumer<String> warnings) {
    ProcessFile process = file.process().orElse(null);
    List<StepTerms> terms = process == null ? cast.termsOf(file) : file.steps();
    Map<String, List<String>> players = process == null ? Map.of() : cast.playersOf(file, process);
    var drafter = new Drafter(api, workgroupId, file);
    List<JsonNode> workflows = workflows();
    List<JsonNode> namesakes =
        workflows.stream().filter(workflow -> text(workflow, "name").equals(file.name())).toList();
    for (JsonNode workflow : namesakes) {
      if (!text(workflow, "version").equals(file.version())) {
        continue;
      }
      if (!has(workflow, "draft")) {
        if (has(workflow, "deprecated")) {
          throw file.placeOf("version").refusal(file + " has been deprecated: raise the version");
        }
        if (process == null) {
          requireSame(workflow, file, terms);
        } else {
          new DeployedProcess(api, workflow).requireSameAs(file, process, players);
        }
        return await(text(workflow, "id"), drafter, has(workflow, "deployed"));
      }
      if (!Drafter.wrote(workflow)) {
        throw file.placeOf("version")
            .refusal("someone has drafted " + file + " on the node: deploy or delete that draft");
      }
      drafter.discard(workflow);
    }
    Optional<String> predecessor =
        namesakes.stream()
            .filter(workflow -> has(workflow, "deployed") || has(workflow, "deprecated"))
            .map(workflow -> text(workflow, "id"))
            .findFirst();
    String id = drafter.submit(terms, players, predecessor);
    if (process == null) {
      workflows.forEach(other -> diversionFrom(other, file, terms).ifPresent(warnings));
    }
    boolean hasToken =
        file.circuits() instanceof ProcessCircuits compiled
            && compiled.spec().steps().stream().anyMatch(step -> step.flow().token());
    progress.accept(
        "Making the keys of %s, which every member then checks%s"
            .formatted(
                file, hasToken ? ". One that could owe its receivables waits for its admin" : ""));
    return await(id, drafter, false);
  }

  private Optional<String> diversionFrom(JsonNode other, WorkflowFile file, List<StepTerms> terms) {
    String id = text(other, "id");
    StepTerms first = terms.getFirst();
    if (!has(other, "deployed")
        || !isOfFormat1(other)
        || !DeployedTerms.firstStepOf(api, id).equalsIgnoreCase(first.name())) {
      return Optional.empty();
    }
    String title = text(other, "name") + " " + text(other, "version");
    return PartyChange.between(DeployedTerms.of(api, id), terms)
        .map(
            change ->
                "%s differs from %s %sin who takes part: %s."
                        .formatted(
                            file, title, change.isAll() ? "only " : "", change.describe(cast))
                    + " A new %s now starts %s, among %s."
                        .formatted(first.name(), file, cast.namesOf(first.participants()))
                    + " To reach %s, send it with its recipients or with workflow_id %s."
                        .formatted(title, id));
  }

  private void requireSame(JsonNode workflow, WorkflowFile file, List<StepTerms> terms) {
    if (!isOfFormat1(workflow)) {
      throw file.placeOf("format")
          .refusal(file + " is deployed, and differs in its format: raise the version");
    }
    List<StepTerms> deployed = DeployedTerms.of(api, text(workflow, "id"));
    Optional<PartyChange> change = PartyChange.between(deployed, terms).filter(PartyChange::isAll);
    if (change.isPresent()) {
      throw file.placeOf("version")
          .refusal(
              "%s is deployed, and differs only in who takes part: %s. Raise the version to deploy it for these too"
                  .formatted(file, change.get().describe(cast)));
    }
    for (int i = 0; i < terms.size(); i++) {
      if (i >= deployed.size() || !deployed.get(i).equals(terms.get(i))) {
        throw file.placeOf(i, "name")
            .refusal("this step is not as it is deployed in " + file + ": raise the version");
      }
    }
    if (deployed.size() > terms.size()) {
      throw file.placeOf("steps")
          .refusal(file + " is deployed with more steps than these: raise the version");
    }
  }

  private Applied await(String id, Drafter drafter, boolean wasThere) {
    Patience.await("the deployment", LIMIT, () -> !has(read(id), "pending_deployment"));
    JsonNode workflow = read(id);
    if (has(workflow, "draft")) {
      if (Drafter.wrote(workflow)) {
        drafter.discard(workflow);
      }
      throw new LocalFailure("the deployment failed: " + text(workflow, "reason"));
    }
    return new Applied(id, text(workflow, "shield"), wasThere);
  }

  private List<JsonNode> workflows() {
    return Listings.all(api, "/workflows?filter_instances=true&workgroup_id=" + workgroupId);
  }

  private static boolean isOfFormat1(JsonNode workflow) {
    return workflow.path("format").asInt(1) == 1;
  }

  private JsonNode read(String id) {
    return api.get("/workflows/" + id).expect(200).json();
  }

  private static JsonNode choose(List<JsonNode> workgroups, @Nullable String wanted) {
    List<JsonNode> found =
        workgroups.stream()
            .filter(
                each ->
                    wanted == null
                        || wanted.equals(text(each, "id"))
                        || wanted.equals(text(each, "name")))
            .toList();
    if (found.size() == 1) {
      return found.getFirst();
    }
    List<String> all =
        workgroups.stream()
            .map(each -> text(each, "id") + " (" + text(each, "name") + ")")
            .toList();
    throw new LocalFailure(
        all.isEmpty()
            ? "the organization is in no workgroup"
            : "--workgroup must be one of " + String.join(", ", all));
  }

  private static boolean has(JsonNode workflow, String status) {
    return text(workflow, "status").equals(status);
  }

  private static String text(JsonNode object, String field) {
    return object.path(field).stringValue("");
  }
}
