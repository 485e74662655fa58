package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A rule as a client writes it. On an update, what is left out stays as it was. */
record ConstraintDraft(
    @Schema(examples = "quantity <= steps.receipt.quantity") @Nullable String expression,
    @Nullable String description,
    @Nullable Boolean executionRequirement,
    @Nullable Boolean finalityRequirement,
    @Nullable UUID workstepId,
    @Schema(
            description =
                "The words for a person whose record breaks it; empty for none. Format 2.")
        @Nullable String message,
    @Schema(description = "Evaluated by each participant, and not proved. Format 2.")
        @Nullable Boolean check) {

  /** A rule that says nothing of its kind is an execution requirement. */
  Constraint asNew() {
    return new Constraint(
        UUID.randomUUID(),
        Instant.now(),
        Refusal.required("expression", expression),
        description,
        requireNonNullElse(executionRequirement, finalityRequirement == null),
        Boolean.TRUE.equals(finalityRequirement),
        messageOr(null),
        Boolean.TRUE.equals(check));
  }

  Constraint over(Constraint old) {
    return new Constraint(
        old.id(),
        old.createdAt(),
        requireNonNullElse(expression, old.expression()),
        description == null ? old.description() : description,
        requireNonNullElse(executionRequirement, old.executionRequirement()),
        requireNonNullElse(finalityRequirement, old.finalityRequirement()),
        messageOr(old.message()),
        requireNonNullElse(check, old.check()));
  }

  private @Nullable String messageOr(@Nullable String old) {
    if (message == null) {
      return old;
    }
    return message.isBlank() ? null : message;
  }
}
