package org.baseline.yaml;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Documents;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Reads a workflow's terms back from a node. A digest in its metadata would be cheaper to compare,
 * but any member can deploy other rules under the same name and digest.
 */
final class DeployedTerms {
  private final ApiClient api;
  private final String worksteps;
  private final Map<String, JsonNode> models;

  private DeployedTerms(ApiClient api, String workflowId) {
    this.api = api;
    worksteps = "/workflows/" + workflowId + "/worksteps";
    models =
        Listings.all(api, "/mappings").stream()
            .flatMap(mapping -> mapping.path("models").valueStream())
            .collect(
                Collectors.toMap(
                    model -> model.path("id").asString(), model -> model, (first, _) -> first));
  }

  static List<StepTerms> of(ApiClient api, String workflowId) {
    var reader = new DeployedTerms(api, workflowId);
    return Listings.all(api, reader.worksteps).stream().map(reader::termsOf).toList();
  }

  static String firstStepOf(ApiClient api, String workflowId) {
    return api.get("/workflows/" + workflowId + "/worksteps?rpp=1")
        .expect(200)
        .json()
        .path(0)
        .path("name")
        .asString("");
  }

  private StepTerms termsOf(JsonNode step) {
    JsonNode metadata = step.path("metadata");
    JsonNode model =
        models.getOrDefault(
            metadata.path("mapping_model_id").asString(""), MissingNode.getInstance());
    List<Field> fields =
        model
            .path("fields")
            .valueStream()
            .map(field -> Documents.JSON.treeToValue(field, Field.class))
            .toList();
    List<JsonNode> rules =
        api.get(worksteps + "/" + step.path("id").asString() + "/constraints").expect(200).list();
    return new StepTerms(
        new StepSpec(
            step.path("name").asString(),
            new Model(fields),
            expressions(rules, true),
            expressions(rules, false),
            metadata.path("repeatable").booleanValue(false)),
        model.path("primary_key").stringValue(null),
        step.path("require_finality").asBoolean(),
        metadata.path("approval").stringValue("").equals("manual"),
        step.path("participants").valueStream().map(Cast::addressOf).collect(Collectors.toSet()),
        null);
  }

  private static List<String> expressions(List<JsonNode> rules, boolean inCircuit) {
    return rules.stream()
        .filter(rule -> rule.path("execution_requirement").asBoolean() == inCircuit)
        .map(rule -> rule.path("expression").asString())
        .toList();
  }
}
