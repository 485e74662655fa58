package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.baseline.mapping.ModelsChanging;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.DraftSpecs.Modelled;
import org.baseline.zk.process.Flaw;
import org.baseline.zk.step.DraftSize;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the change that makes a draft too large for its circuits, or that brings a flaw into one
 * of format 2, so that its author need not find out at deployment which one it was. The refusal
 * undoes the caller's transaction. A draft that is at fault already may still be changed, or it
 * could not be put right a piece at a time.
 */
@ApplicationScoped
class DraftChanges {
  @Inject WorkflowRepository workflows;
  @Inject DraftSpecs specs;

  /**
   * Makes the change. A draft that then says what only format 2 has is of that format.
   *
   * @param field to blame for the size
   * @param blame the field to blame for a new flaw; null lets that flaw pass
   */
  void make(Workflow draft, String field, Function<Flaw, @Nullable String> blame, Runnable change) {
    List<Modelled> before = specs.stepsOf(draft);
    ProcessDraft processBefore = specs.process(draft, before);
    change.run();
    List<Modelled> after = specs.stepsOf(draft);
    chooseFormat(draft, after);
    if (draft.process().isEmpty()) {
      refuse(field, excessInFormat1(before, after));
      return;
    }
    ProcessDraft processAfter = specs.process(draft, after);
    refuseNewFlaws(processBefore, processAfter, blame);
    refuse(field, excessCausedBy(processBefore, processAfter));
  }

  /** For a change that can only have added to a draft of format 1. */
  void requireFit(Workflow draft, String field) {
    refuse(field, DraftSize.excessOf(specsOf(specs.stepsOf(draft))));
  }

  void onModels(@Observes ModelsChanging change) {
    for (Workflow draft : workflows.with(change.organizationId(), null, Workflow.Status.DRAFT)) {
      List<Modelled> before = specs.stepsOf(draft);
      List<Modelled> after = before.stream().map(step -> replacing(step, change)).toList();
      if (!before.equals(after)) {
        chooseFormat(draft, after);
        Optional<String> excess =
            draft.process().isEmpty()
                ? excessInFormat1(before, after)
                : excessCausedBy(specs.process(draft, before), specs.process(draft, after));
        refuse(
            "models",
            excess.map(why -> "in the draft workflow " + draft.heading().name() + ", " + why));
      }
    }
  }

  private static void chooseFormat(Workflow draft, List<Modelled> steps) {
    if (draft.process().isEmpty() && steps.stream().anyMatch(Modelled::needsFormat2)) {
      draft.setOut(ProcessTerms.EMPTY);
    }
  }

  private static void refuseNewFlaws(
      ProcessDraft before, ProcessDraft after, Function<Flaw, @Nullable String> blame) {
    Set<String> known =
        before.flaws().stream().map(Flaw::message).collect(Collectors.toCollection(HashSet::new));
    var problems = new ArrayList<Refusal.Problem>();
    for (Flaw flaw : after.flaws()) {
      String field = blame.apply(flaw);
      if (field != null && known.add(flaw.message())) {
        problems.add(new Refusal.Problem(flaw.message(), field));
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, problems);
    }
  }

  private static Optional<String> excessCausedBy(ProcessDraft before, ProcessDraft after) {
    return before.equals(after)
        ? Optional.empty()
        : after.excess().filter(_ -> before.excess().isEmpty());
  }

  private static Optional<String> excessInFormat1(List<Modelled> before, List<Modelled> after) {
    return DraftSize.excessCausedBy(specsOf(before), specsOf(after));
  }

  private static Modelled replacing(Modelled old, ModelsChanging change) {
    return new Modelled(
        old.step(),
        change.models().stream()
            .filter(model -> model.id().equals(old.step().settings().modelId()))
            .findFirst()
            .or(old::model));
  }

  private static List<StepSpec> specsOf(List<Modelled> steps) {
    return steps.stream().map(Modelled::spec).toList();
  }

  private static void refuse(String field, Optional<String> excess) {
    if (excess.isPresent()) {
      throw Refusal.invalid(field, excess.get());
    }
  }
}
