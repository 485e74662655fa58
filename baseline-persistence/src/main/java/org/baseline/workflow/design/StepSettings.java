package org.baseline.workflow.design;

import java.util.Set;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The keys of a workstep's metadata that the node acts on. The rest is the user's own. */
public record StepSettings(
    @Nullable UUID modelId, boolean namesProver, boolean repeatable, boolean manualApproval) {

  static StepSettings of(@Nullable JsonNode metadata) {
    if (metadata == null || metadata.isNull()) {
      return new StepSettings(null, false, false, false);
    }
    if (metadata.hasNonNull("prover") && !metadata.path("prover").isObject()) {
      throw wrong("prover", "an object");
    }
    if (metadata.hasNonNull("repeatable") && !metadata.path("repeatable").isBoolean()) {
      throw wrong("repeatable", "true or false");
    }
    String approval = metadata.path("approval").stringValue("");
    if (metadata.hasNonNull("approval") && !Set.of("manual", "automatic").contains(approval)) {
      throw wrong("approval", "\"manual\" or \"automatic\"");
    }
    return new StepSettings(
        metadata.hasNonNull("mapping_model_id") ? modelId(metadata.path("mapping_model_id")) : null,
        metadata.hasNonNull("prover"),
        metadata.path("repeatable").booleanValue(false),
        "manual".equals(approval));
  }

  private static UUID modelId(JsonNode value) {
    try {
      return UUID.fromString(value.stringValue(""));
    } catch (IllegalArgumentException e) {
      throw wrong("mapping_model_id", "a UUID");
    }
  }

  private static Refusal wrong(String key, String expected) {
    return Refusal.invalid("metadata." + key, "metadata." + key + " must be " + expected);
  }
}
