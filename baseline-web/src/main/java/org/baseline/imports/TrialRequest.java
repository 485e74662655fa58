package org.baseline.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.ReadOptions;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Its fields mean what they do in an {@link ImportRequest}, but it may name no target. */
record TrialRequest(
    @JsonProperty("Options") @Nullable ReadOptions options,
    @JsonProperty("DataMapping") @Nullable DataMapping mapping,
    @JsonProperty("GroupBy") @Nullable List<String> groupBy,
    @JsonProperty("EntityType.ID") @Size(max = Api.NAME_LENGTH) @Nullable String typeId,
    @Schema(description = "That of an entity type which does not exist yet.")
        @JsonProperty("DataSchema")
        @Nullable ObjectNode schema,
    @Schema(examples = "order") @JsonProperty("Workstep") @Size(max = Api.NAME_LENGTH)
        @Nullable String workstep,
    @JsonProperty("Workflow.ID") @Nullable UUID workflowId) {

  ReadOptions reading() {
    return requireNonNullElse(options, ReadOptions.NONE);
  }

  Target target(Targets targets, UUID organizationId) {
    if (workstep == null) {
      return targets.entityType(organizationId, typeId, schema);
    }
    if (typeId != null) {
      throw Refusal.invalid("EntityType.ID", "give EntityType.ID or Workstep, not both");
    }
    return targets.workstep(organizationId, workstep, workflowId);
  }
}
