package org.baseline.data.mapping;

import java.util.List;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Joins its inputs. Those that are null or missing are left out with their delimiter. */
record Concatenate(List<String> inputs, String delimiter) implements Transformation {
  static Transformation of(Settings settings) {
    return settings.has("splitRegex")
        ? Split.of(settings)
        : new Concatenate(
            settings.inputs(List.of("A", "B")), settings.text("Delimiter").orElse(" "));
  }

  @Override
  public boolean hasOptionalInputs() {
    return true;
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    var joined = new StringBuilder();
    boolean first = true;
    for (JsonNode value : values) {
      if (!Scalars.isAbsent(value)) {
        budget.append(joined, first ? "" : delimiter);
        budget.append(joined, Scalars.text(value));
        first = false;
      }
    }
    return first ? NullNode.getInstance() : StringNode.valueOf(joined.toString());
  }
}
