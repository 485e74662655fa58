package org.baseline.data.mapping;

import java.util.List;
import org.baseline.data.calc.Formula;
import org.baseline.data.value.Budget;
import tools.jackson.databind.JsonNode;

/** Computes a value by a formula in JavaScript. */
record Calc(List<String> inputs, Formula formula) implements Transformation {
  static Transformation of(Settings settings) {
    List<String> inputs = settings.inputs(List.of("A", "B"));
    return new Calc(
        inputs, settings.required("Formula", source -> Formula.compile(source, inputs)));
  }

  @Override
  public boolean hasOptionalInputs() {
    return true;
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    return formula.evaluate(values, budget);
  }
}
