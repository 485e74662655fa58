package org.baseline.workflow.deployment;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.SharedMapping;
import org.baseline.workflow.design.StepDefinition;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A workflow frozen for deployment, with the models that its steps name. Every party compiles its
 * circuits from this, so later edits of a mapping change nothing.
 *
 * @param circuitFormat the version of the rule compiler's output that the keys are made for
 */
public record Definition(
    int circuitFormat,
    UUID workflowId,
    UUID workgroupId,
    UUID initialWorkflowId,
    String name,
    @Nullable String description,
    String version,
    @Nullable JsonNode metadata,
    List<StepDefinition> steps,
    List<SharedMapping> mappings) {

  public Definition {
    steps = List.copyOf(steps);
    mappings = List.copyOf(mappings);
  }

  Optional<MappingModel> modelOf(StepDefinition step) {
    UUID modelId = step.settings().modelId();
    return modelId == null
        ? Optional.empty()
        : mappings.stream()
            .flatMap(mapping -> mapping.content().model(modelId).stream())
            .findFirst();
  }
}
