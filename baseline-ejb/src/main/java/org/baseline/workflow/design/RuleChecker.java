package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.DraftSpecs.Modelled;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.WorkflowCircuits;

/** Checks a rule as it is saved, so that its author hears of a mistake at once. */
@ApplicationScoped
class RuleChecker {
  @Inject DraftSpecs specs;

  /**
   * In a draft of format 1; {@link DraftChanges} checks the others. If only format 2 has a meaning
   * for it, the draft becomes one of format 2.
   */
  void check(Workflow draft, int step, String expression, String field) {
    if (draft.process().isPresent()) {
      return;
    }
    List<Modelled> steps = specs.stepsOf(draft);
    try {
      // A step that has no model yet gives names no meaning; they are checked at deployment.
      if (steps.get(step).model().isEmpty()) {
        WorkflowCircuits.checkSyntax(expression);
      } else {
        WorkflowCircuits.checkRule(
            steps.stream().limit(step + 1L).map(Modelled::spec).toList(), expression);
      }
    } catch (RuleException e) {
      if (e.isTooLarge()
          || !ProcessTrial.understands(specs.process(draft, steps), step, expression)) {
        throw Refusal.invalid(field, String.valueOf(e.getMessage()));
      }
      draft.setOut(ProcessTerms.EMPTY);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(field, String.valueOf(e.getMessage()));
    }
  }

  RuleTrial.RuleTrialResult tryOut(StepSnapshot step, RuleTrial trial) {
    Workflow workflow = step.of().workflow();
    int index = step.workstep().index();
    List<Modelled> steps =
        specs.withModels(
            workflow,
            step.of().steps().stream()
                .map(each -> each.definition().without(trial.constraintId()))
                .toList());
    if (workflow.process().isPresent() || Boolean.TRUE.equals(trial.check())) {
      return new ProcessTrial(trial, specs.process(workflow, steps), index).run();
    }
    return trial.run(steps.stream().map(Modelled::spec).toList(), index);
  }
}
