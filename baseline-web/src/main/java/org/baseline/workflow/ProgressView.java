package org.baseline.workflow;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.workflow.query.InstanceProgress;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What an instance has beside what it shares with its prototype. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record ProgressView(
    @Schema(description = "How many steps are agreed.", examples = "2") int position,
    @Schema(description = "The steps that may come next.") List<NextStepView> next,
    @Schema(description = "The value of the workflow's key.", examples = "PO-1001")
        @Nullable String instanceKey,
    @Nullable Address opener,
    @Schema(
            description = "Who plays each role.",
            examples = "{\"supplier\": \"0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d\"}")
        @Nullable Map<String, Address> parties,
    @Schema(description = "The final records of other instances that its rules read.")
        @Nullable List<UsedView> used,
    @Schema(description = "When it becomes overdue, unless a step is taken.")
        @Nullable Instant dueAt,
    @Nullable TerminationView termination) {
  record NextStepView(
      UUID workstepId,
      @Schema(examples = "confirmation") String name,
      @Schema(description = "The roles that may propose it.", examples = "[\"supplier\"]")
          List<String> by,
      List<Address> proposers,
      @Nullable Instant dueAt) {}

  record UsedView(@Schema(examples = "agreement") String name, UUID instanceId, UUID executionId) {}

  record TerminationView(
      @Schema(description = "The party that gave notice.") Address by,
      @Schema(description = "The end of the period, once the Shield has the notice.")
          @Nullable Instant endsAt) {}

  static ProgressView of(InstanceProgress progress) {
    Optional<Casting> casting = Optional.ofNullable(progress.casting());
    Termination termination = progress.termination();
    return new ProgressView(
        progress.position(),
        progress.next().stream()
            .map(
                step ->
                    new NextStepView(
                        step.workstepId(), step.name(), step.by(), step.proposers(), step.dueAt()))
            .toList(),
        progress.key(),
        casting.map(Casting::opener).orElse(null),
        casting.map(Casting::roles).orElse(null),
        casting.map(ProgressView::usedBy).orElse(null),
        progress.dueAt(),
        termination == null ? null : new TerminationView(termination.by(), termination.endsAt()));
  }

  private static List<UsedView> usedBy(Casting casting) {
    return casting.uses().entrySet().stream()
        .map(
            use ->
                new UsedView(
                    use.getKey(),
                    use.getValue().instanceId().value(),
                    use.getValue().executionId().value()))
        .toList();
  }
}
