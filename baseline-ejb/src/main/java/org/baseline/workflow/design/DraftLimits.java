package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.ModelsChanging;
import org.baseline.platform.Refusal;
import org.baseline.zk.step.DraftSize;
import org.baseline.zk.step.StepSpec;

/**
 * Refuses the change that makes a draft too large for its circuits, so that its author need not
 * find out at deployment which one it was. The refusal undoes the caller's transaction.
 */
@ApplicationScoped
class DraftLimits {
  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject DraftSpecs specs;

  /** For a change that can only have added to the draft. */
  void requireFit(Workflow draft, String field) {
    refuse(field, DraftSize.excessOf(specsOf(draft)));
  }

  /** Makes a change that may also be a step in cutting down a draft that is too large. */
  void change(Workflow draft, String field, Runnable change) {
    List<StepSpec> before = specsOf(draft);
    change.run();
    refuse(field, DraftSize.excessCausedBy(before, specsOf(draft)));
  }

  void onModels(@Observes ModelsChanging change) {
    for (Workflow draft : workflows.with(change.organizationId(), null, Workflow.Status.DRAFT)) {
      List<StepDefinition> steps = stepsOf(draft);
      if (steps.stream().anyMatch(step -> replacementFor(step, change).isPresent())) {
        List<StepSpec> after = steps.stream().map(step -> specAfter(draft, step, change)).toList();
        refuse(
            "models",
            DraftSize.excessCausedBy(specsOf(draft), after)
                .map(excess -> "in the draft workflow " + draft.heading().name() + ", " + excess));
      }
    }
  }

  private StepSpec specAfter(Workflow draft, StepDefinition step, ModelsChanging change) {
    return replacementFor(step, change)
        .map(model -> step.spec(model.shape()))
        .orElseGet(() -> specs.of(draft, step));
  }

  private static Optional<MappingModel> replacementFor(StepDefinition step, ModelsChanging change) {
    return change.models().stream()
        .filter(model -> model.id().equals(step.settings().modelId()))
        .findFirst();
  }

  private List<StepSpec> specsOf(Workflow draft) {
    return stepsOf(draft).stream().map(step -> specs.of(draft, step)).toList();
  }

  private List<StepDefinition> stepsOf(Workflow draft) {
    return worksteps.in(draft).stream().map(Workstep::definition).toList();
  }

  private static void refuse(String field, Optional<String> excess) {
    if (excess.isPresent()) {
      throw Refusal.invalid(field, excess.get());
    }
  }
}
