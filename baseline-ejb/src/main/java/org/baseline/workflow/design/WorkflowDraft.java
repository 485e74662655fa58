package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.Size;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A workflow as a client writes it. On an update, what is left out stays as it was. */
public record WorkflowDraft(
    @Schema(examples = "Procure to pay") @Size(max = 255) @Nullable String name,
    @Nullable String description,
    @Schema(description = "A semantic version; needed to deploy.", examples = "1.0.0")
        @Nullable String version,
    @Nullable String status,
    @Nullable ObjectNode metadata,
    @Nullable UUID workgroupId,
    @Schema(description = "A deployed workflow, of which to start an instance.")
        @Nullable UUID workflowId,
    @Schema(
            description =
                "For an instance of format 2: who plays each role, by address, organization id or name.",
            examples = "{\"supplier\": \"0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d\"}")
        @Nullable Map<String, String> parties) {

  Workflow.Heading heading() {
    return new Workflow.Heading(Refusal.required("name", name), description, version, metadata);
  }

  public Workflow.Heading over(Workflow.Heading old) {
    return new Workflow.Heading(
        requireNonNullElse(name, old.name()),
        description == null ? old.description() : description,
        version == null ? old.version() : version,
        metadata == null ? old.metadata() : metadata);
  }

  boolean asksFor(Workflow.Status asked) {
    return Json.nameOf(asked).equals(status);
  }

  public void requireNoStatusBut(Enum<?> allowed) {
    if (status != null && !status.equals(Json.nameOf(allowed))) {
      throw Refusal.invalid("status", "status can only be " + Json.nameOf(allowed) + " here");
    }
  }
}
