package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A workstep as a client writes it. */
public record WorkstepDraft(
    @Schema(examples = "Order") @Size(max = 255) @Nullable String name,
    @Nullable String description,
    @Nullable Boolean requireFinality,
    @Schema(
            description = "To deploy: prover and mapping_model_id. Optional: repeatable, approval.",
            examples =
                "{\"prover\": {}, \"mapping_model_id\": \"8f0c2f0e-5b1d-4f6a-9a53-0d1c6f7b2e41\"}")
        @Nullable ObjectNode metadata,
    @Schema(description = "The place in the workflow, from 1; by default the last.")
        @Nullable Integer cardinality,
    @Nullable String status) {

  StepDefinition asNew() {
    return new StepDefinition(
        UUID.randomUUID(),
        Refusal.required("name", name),
        description,
        Boolean.TRUE.equals(requireFinality),
        metadata,
        List.of(),
        null,
        null);
  }

  /** With a name this is the whole step, as in Provide's API; without one, only a change to it. */
  StepDefinition over(StepDefinition old) {
    boolean whole = name != null;
    return new StepDefinition(
        old.id(),
        requireNonNullElse(name, old.name()),
        whole || description != null ? description : old.description(),
        requireNonNullElse(requireFinality, !whole && old.requireFinality()),
        whole || metadata != null ? metadata : old.metadata(),
        old.constraints(),
        old.participants(),
        old.flow());
  }

  boolean leavesDraft() {
    return status != null && !status.equals(Json.nameOf(Workflow.Status.DRAFT));
  }
}
