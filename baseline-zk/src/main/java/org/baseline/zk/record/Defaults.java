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
    var problems = new ArrayList<Violation>();
    for (Field field : model.fields()) {
      if (field.fallback() != null) {
        ObjectNode alone =
            JsonNodeFactory.instance.objectNode().set(field.name(), field.fallback());
        new RecordCheck(new Model(List.of(field)), new Model(List.of()), alone)
            .violations()
            .forEach(
                each ->
                    problems.add(new Violation(each.field(), "the default of " + each.message())));
      }
      problems.addAll(problemsIn(field.items()));
    }
    return problems;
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
