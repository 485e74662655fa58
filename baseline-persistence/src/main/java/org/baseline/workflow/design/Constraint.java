package org.baseline.workflow.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.StatedRule;
import org.jspecify.annotations.Nullable;

/**
 * A business rule of a workstep. An execution requirement is proved in the circuit; a rule that is
 * only a finality requirement lets the step be agreed, and holds back its anchoring.
 *
 * @param message the words for a person whose record breaks it; format 2
 * @param check whether an execution requirement is evaluated in the clear, and not proved; format 2
 */
record Constraint(
    UUID id,
    Instant createdAt,
    String expression,
    @Nullable String description,
    boolean executionRequirement,
    boolean finalityRequirement,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String message,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean check) {

  Constraint {
    Refusal.required("expression", expression);
    if (!executionRequirement && !finalityRequirement) {
      throw Refusal.invalid(
          "execution_requirement", "execution_requirement or finality_requirement must be true");
    }
    if (check && !executionRequirement) {
      throw Refusal.invalid("check", "a check must be an execution requirement");
    }
  }

  Constraint copy() {
    return new Constraint(
        UUID.randomUUID(),
        Instant.now(),
        expression,
        description,
        executionRequirement,
        finalityRequirement,
        message,
        check);
  }

  StatedRule.Kind kind() {
    if (!executionRequirement) {
      return StatedRule.Kind.FINALITY;
    }
    return check ? StatedRule.Kind.CHECK : StatedRule.Kind.PROVED;
  }

  StatedRule stated() {
    return new StatedRule(kind(), expression, message);
  }
}
