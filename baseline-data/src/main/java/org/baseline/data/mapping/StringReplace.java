package org.baseline.data.mapping;

import java.util.List;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Regex;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Replaces every match. Null stays null. */
record StringReplace(Regex pattern, String replacement) implements Transformation {
  static Transformation of(Settings settings) {
    return new StringReplace(
        settings.required("replaceRegex", Regex::compile), settings.text("replaceWith").orElse(""));
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    JsonNode value = values.getFirst();
    return Scalars.isAbsent(value)
        ? value
        : StringNode.valueOf(replace(Scalars.text(value), budget));
  }

  String replace(String text, Budget budget) {
    return Regex.replace(
        text,
        pattern.matches(text, Integer.MAX_VALUE, budget),
        match -> Regex.expand(replacement, match, budget),
        budget);
  }
}
