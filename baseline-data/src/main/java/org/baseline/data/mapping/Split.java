package org.baseline.data.mapping;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Regex;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Cuts text into pieces, which are its outputs 0, 1 and so on. Output is the list of them all. */
record Split(Regex separator) implements Transformation {
  static Transformation of(Settings settings) {
    // Outputs only tells an editor how many to draw.
    settings.value("Outputs");
    // Nobody means "|" or "." alone as a regular expression.
    return new Split(
        settings.required(
            "splitRegex",
            text -> text.length() == 1 ? Regex.literal(text, new Budget()) : Regex.compile(text)));
  }

  @Override
  public Optional<UnaryOperator<JsonNode>> output(String key) {
    if (!key.matches("\\d{1,4}")) {
      return Transformation.super.output(key);
    }
    int index = Integer.parseInt(key);
    return Optional.of(
        pieces -> index < pieces.size() ? pieces.get(index) : StringNode.valueOf(""));
  }

  @Override
  public String outputNames() {
    return "0, 1, 2 and so on, or Output for the whole list";
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    JsonNode value = values.getFirst();
    ArrayNode pieces = JsonNodeFactory.instance.arrayNode();
    if (value.isContainer() || Scalars.isAbsent(value)) {
      return pieces.add(value.isMissingNode() ? NullNode.getInstance() : value);
    }
    separator.split(Scalars.text(value), budget).forEach(pieces::add);
    return pieces;
  }
}
