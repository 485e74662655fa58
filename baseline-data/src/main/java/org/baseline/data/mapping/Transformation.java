package org.baseline.data.mapping;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.baseline.data.value.Budget;
import tools.jackson.databind.JsonNode;

/** What a mapping function does, with its settings checked and compiled. */
interface Transformation {
  List<String> ONE_INPUT = List.of("Input");

  default List<String> inputs() {
    return ONE_INPUT;
  }

  /** Whether it makes sense with some of its inputs unconnected. */
  default boolean hasOptionalInputs() {
    return false;
  }

  /** Whether it takes a list as a whole. Other functions run once for each item. */
  default boolean takesList() {
    return false;
  }

  /** How to pick an output from a result; empty if there is no such output. */
  default Optional<UnaryOperator<JsonNode>> output(String key) {
    return key.equals("Result") || key.equals("Output")
        ? Optional.of(UnaryOperator.identity())
        : Optional.empty();
  }

  default String outputNames() {
    return "Result or Output";
  }

  default Transformation boundTo(CodeLookup codes) {
    return this;
  }

  /**
   * An input that the row lacks is a missing node.
   *
   * @throws BadValue if the inputs will not do
   */
  JsonNode apply(List<JsonNode> values, Budget budget);
}
