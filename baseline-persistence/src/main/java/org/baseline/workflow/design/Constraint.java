package org.baseline.workflow.design;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A business rule of a workstep. An execution requirement is proved in the circuit; a rule that is
 * only a finality requirement lets the step be agreed, and holds back its anchoring.
 */
record Constraint(
    UUID id,
    Instant createdAt,
    String expression,
    @Nullable String description,
    boolean executionRequirement,
    boolean finalityRequirement) {

  Constraint {
    Refusal.required("expression", expression);
    if (!executionRequirement && !finalityRequirement) {
      throw Refusal.invalid(
          "execution_requirement", "execution_requirement or finality_requirement must be true");
    }
  }

  Constraint copy() {
    return new Constraint(
        UUID.randomUUID(),
        Instant.now(),
        expression,
        description,
        executionRequirement,
        finalityRequirement);
  }
}
