package org.baseline.yaml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.record.Model;
import tools.jackson.databind.JsonNode;

/** Reads a deployed workflow back from a node, as format 2 needs it. */
record DeployedProcess(ApiClient api, JsonNode workflow) {

  /** Refuses, at its place, the first part of the file that is deployed otherwise. */
  void requireSameAs(WorkflowFile file, ProcessFile process, Map<String, List<String>> players) {
    Optional<String> difference =
        ProcessJson.differenceIn(workflow, process)
            .or(() -> Optional.of("players").filter(_ -> !hasPlayers(players)));
    if (difference.isPresent()) {
      throw file.placeOf(difference.get())
          .refusal(
              "%s is deployed, and differs in its %s: raise the version"
                  .formatted(file, difference.get()));
    }
    List<JsonNode> deployed = Listings.all(api, worksteps());
    for (int i = 0; i < file.steps().size(); i++) {
      if (i >= deployed.size()
          || !isSame(deployed.get(i), process.spec().steps().get(i), file.steps().get(i))) {
        throw file.placeOf(i, "name")
            .refusal("this step is not as it is deployed in " + file + ": raise the version");
      }
    }
    if (deployed.size() > file.steps().size()) {
      throw file.placeOf("steps")
          .refusal(file + " is deployed with more steps than these: raise the version");
    }
  }

  Model modelOf(String step) {
    return Listings.all(api, worksteps()).stream()
        .filter(workstep -> workstep.path("name").asString().equals(step))
        .findFirst()
        .map(workstep -> new Model(ProcessJson.fieldsIn(modelOf(workstep))))
        .orElseThrow(
            () ->
                new LocalFailure(
                    "the deployed workflow "
                        + workflow.path("name").asString()
                        + " has no step "
                        + step));
  }

  private boolean hasPlayers(Map<String, List<String>> players) {
    JsonNode deployed = workflow.path("players");
    return deployed.size() == players.size()
        && players.entrySet().stream()
            .allMatch(
                role ->
                    Set.copyOf(role.getValue())
                        .equals(
                            deployed
                                .path(role.getKey())
                                .valueStream()
                                .map(JsonNode::asString)
                                .collect(Collectors.toSet())));
  }

  private boolean isSame(JsonNode workstep, ProcessStep step, StepTerms terms) {
    JsonNode metadata = workstep.path("metadata");
    return ProcessJson.isShownAs(step, workstep, modelOf(workstep))
        && !metadata.path("repeatable").booleanValue(false)
        && metadata.path("approval").stringValue("").equals("manual") == terms.manualApproval();
  }

  private JsonNode modelOf(JsonNode workstep) {
    return api.get(worksteps() + "/" + workstep.path("id").asString() + "/model")
        .expect(200)
        .json();
  }

  private String worksteps() {
    return "/workflows/" + workflow.path("id").asString() + "/worksteps";
  }
}
