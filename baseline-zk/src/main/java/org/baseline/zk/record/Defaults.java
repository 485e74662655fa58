package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Gives a record its model's defaults, for the fields that it leaves out. */
public final class Defaults {
  private Defaults() {}

  /** What does not fit the model is left as it is, for {@link RecordCheck} to name. */
  public static JsonNode appliedTo(JsonNode record, Model model) {
    JsonNode copy = record.deepCopy();
    fill(copy, model);
    return copy;
  }

  /** The defaults that their own fields would refuse. */
  public static List<Violation> problemsIn(Model model) {
    return problemsIn("", model);
  }

  private static List<Violation> problemsIn(String parent, Model model) {
    var problems = new ArrayList<Violation>();
    for (Field field : model.fields()) {
      String path = Violation.path(parent, field.name());
      if (field.fallback() != null) {
        refusalsOf(path, field, field.fallback())
            .forEach(
                each ->
                    problems.add(new Violation(each.field(), "the default of " + each.message())));
      }
      problems.addAll(problemsIn(path, field.items()));
    }
    return problems;
  }

  private static List<Violation> refusalsOf(String path, Field field, JsonNode fallback) {
    // Defaults within defaults would multiply at each level of nesting.
    if (!fallback.isEmpty() && hasAny(field.items())) {
      return List.of(Violation.of(path, "must be an empty list, since its items have defaults"));
    }
    Model alone = new Model(List.of(field.asRequired(path)));
    ObjectNode record = JsonNodeFactory.instance.objectNode().set(path, fallback);
    List<Violation> violations = new RecordCheck(alone, new Model(List.of()), record).violations();
    return violations.isEmpty() ? FileFields.violations(alone, record) : violations;
  }

  private static boolean hasAny(Model model) {
    return model.fields().stream()
        .anyMatch(field -> field.fallback() != null || hasAny(field.items()));
  }

  private static void fill(JsonNode row, Model model) {
    if (!(row instanceof ObjectNode object)) {
      return;
    }
    for (Field field : model.fields()) {
      if (field.fallback() != null && !object.hasNonNull(field.name())) {
        object.set(field.name(), field.fallback().deepCopy());
      }
      if (object.path(field.name()).isArray()) {
        object.path(field.name()).forEach(item -> fill(item, field.items()));
      }
    }
  }
}
