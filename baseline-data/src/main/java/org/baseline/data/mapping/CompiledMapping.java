package org.baseline.data.mapping;

import java.util.ArrayList;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;

/** A mapping that has been checked, with its patterns and formulas compiled. It is immutable. */
public final class CompiledMapping {
  private final Plan plan;

  private CompiledMapping(Plan plan) {
    this.plan = plan;
  }

  /** Throws {@link InvalidMapping}, which names each field at fault. */
  public static CompiledMapping compile(DataMapping mapping) {
    return new CompiledMapping(Planner.plan(mapping));
  }

  /** Opens the value mappings that it looks codes up in, or throws {@link InvalidMapping}. */
  public RowMapper bind(CodeLookup codes) {
    var steps = new ArrayList<Plan.Step>();
    for (Plan.Step step : plan.steps()) {
      try {
        steps.add(
            new Plan.Step(
                step.field(), step.function().boundTo(codes), step.inputs(), step.target()));
      } catch (BadValue e) {
        throw new InvalidMapping(step.field() + ".Settings", e.reason());
      }
    }
    return new RowMapper(new Plan(plan.sources(), steps, plan.outputs()));
  }

  /** The value mappings that its Lookup functions name. */
  public Set<String> valueMappings() {
    return plan.steps().stream()
        .flatMap(
            step ->
                step.function() instanceof Lookup lookup
                    ? Stream.of(lookup.request().valueMapping())
                    : Stream.empty())
        .collect(Collectors.toUnmodifiableSet());
  }
}
