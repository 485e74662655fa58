package org.baseline.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.baseline.localnet.Documents;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.record.Field;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A file of format 2 as the API takes it. A node shows it under the same names, so these also say
 * what to compare.
 */
final class ProcessJson {
  private static final List<String> OF_WORKFLOW =
      List.of("format", "roles", "key", "ledger", "uses");
  private static final List<String> OF_STEP =
      List.of(
          "name",
          "require_finality",
          "by",
          "participant_roles",
          "after",
          "ends",
          "within",
          "key",
          "unique",
          "token",
          "adds",
          "sets",
          "rules",
          "checks",
          "finality_rules");
  private static final List<String> OF_FIELD =
      List.of(
          "name", "type", "required", "scale", "max_items", "key", "min", "max", "default_value");

  private ProcessJson() {}

  /** With every part, so that nothing stays of an earlier version. */
  static ObjectNode termsOf(ProcessFile file, Map<String, List<String>> players) {
    ProcessSpec spec = file.spec();
    ObjectNode terms =
        object()
            .put("format", ProcessCircuits.FORMAT)
            .put("key", requireNonNullElse(spec.key(), ""));
    terms
        .set("roles", tree(spec.roles()))
        .set("players", tree(players))
        .set("uses", tree(file.uses()));
    ObjectNode ledger = terms.putObject("ledger");
    for (LedgerEntry entry : spec.ledger()) {
      Field value = entry.value();
      ledger
          .putObject(entry.name())
          .put("type", value.type())
          .put("per", entry.isByKey() ? "string" : null)
          .put("max_items", entry.maxItems())
          .put("scale", value.scale())
          .put("min", value.min())
          .put("max", value.max())
          .removeNulls();
    }
    return terms;
  }

  static ObjectNode of(ProcessStep step) {
    Flow flow = step.flow();
    ObjectNode json =
        object()
            .put("name", step.name())
            .put("require_finality", step.requiresFinality())
            .put("ends", flow.ends() == null ? null : flow.ends().name().toLowerCase(Locale.ROOT))
            .put("within", flow.within())
            .put("key", flow.key())
            .put("unique", flow.unique())
            .put("token", flow.token() ? Boolean.TRUE : null)
            .set("by", tree(flow.by()))
            .set("participant_roles", tree(flow.participants()))
            .set("after", tree(flow.after()))
            .set("adds", tree(step.adds()))
            .set("sets", tree(step.sets()));
    for (StatedRule.Kind kind : StatedRule.Kind.values()) {
      ArrayNode rules = json.putArray(ProcessStepReader.keyOf(kind));
      step.rules().stream()
          .filter(rule -> rule.kind() == kind)
          .forEach(
              rule ->
                  rules
                      .addObject()
                      .put("rule", rule.text())
                      .put("message", rule.message())
                      .removeNulls());
    }
    return json.removeNulls();
  }

  static ArrayNode of(List<Field> fields) {
    ArrayNode json = Documents.JSON.createArrayNode();
    for (Field field : fields) {
      json.addObject()
          .put("name", field.name())
          .put("type", field.type())
          .put("required", field.required())
          .put("scale", field.scale())
          .put("max_items", field.maxItems())
          .put("key", field.key())
          .put("min", field.min())
          .put("max", field.max())
          .set("default_value", field.fallback())
          .set("fields", of(field.fields()))
          .removeNulls();
    }
    return json;
  }

  /** The fields of a model that a node shows. */
  static List<Field> fieldsIn(JsonNode shown) {
    return shown
        .path("fields")
        .valueStream()
        .map(
            field -> {
              ObjectNode settings = only(OF_FIELD, field);
              settings.set("fallback", settings.remove("default_value")).putArray("fields");
              return Documents.JSON.treeToValue(settings, Field.class).withItems(fieldsIn(field));
            })
        .toList();
  }

  /**
   * The first part of a workflow, apart from its steps and players, that a node shows otherwise.
   */
  static Optional<String> differenceIn(JsonNode shown, ProcessFile file) {
    ObjectNode terms = termsOf(file, Map.of()).put("key", file.spec().key()).removeNulls();
    ObjectNode deployed = only(OF_WORKFLOW, shown);
    return OF_WORKFLOW.stream().filter(key -> !same(terms.get(key), deployed.get(key))).findFirst();
  }

  static boolean isShownAs(ProcessStep step, JsonNode workstep, JsonNode model) {
    return same(of(step), only(OF_STEP, workstep))
        && same(of(step.model().fields()), of(fieldsIn(model)))
        && Objects.equals(step.flow().key(), model.path("primary_key").stringValue(null));
  }

  private static boolean same(@Nullable JsonNode one, @Nullable JsonNode other) {
    return CanonicalJson.write(tree(one)).equals(CanonicalJson.write(tree(other)));
  }

  private static ObjectNode only(List<String> keys, JsonNode shown) {
    return shown.asObject().deepCopy().retain(keys).removeNulls();
  }

  private static JsonNode tree(@Nullable Object value) {
    return Documents.JSON.valueToTree(value);
  }

  private static ObjectNode object() {
    return Documents.JSON.createObjectNode();
  }
}
