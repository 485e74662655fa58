package org.baseline.workflow.deployment;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.SharedMapping;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.zk.record.CanonicalJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A workflow frozen for deployment, with the models that its steps name. Every party compiles its
 * circuits from this, so later edits of a mapping change nothing.
 *
 * @param circuitFormat the version of the rule compiler's output that the keys are made for
 * @param process null for format 1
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
    List<SharedMapping> mappings,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ProcessDefinition process) {

  public Definition {
    steps = List.copyOf(steps);
    mappings = List.copyOf(mappings);
  }

  /** SHA-256 of all of it as canonical JSON, in 64 hex digits. */
  public String digest() {
    return Sha256.hex(CanonicalJson.write(Json.tree(Json.write(this))));
  }

  public Optional<MappingModel> modelOf(StepDefinition step) {
    UUID modelId = step.settings().modelId();
    return modelId == null
        ? Optional.empty()
        : mappings.stream()
            .flatMap(mapping -> mapping.content().model(modelId).stream())
            .findFirst();
  }
}
