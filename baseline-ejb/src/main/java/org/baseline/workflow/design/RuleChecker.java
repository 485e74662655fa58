package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.platform.Refusal;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;

/** Checks a rule as it is saved, so that its author hears of a mistake at once. */
@ApplicationScoped
class RuleChecker {
  @Inject DraftSpecs specs;

  /** A step that has no model yet gives names no meaning; they are checked at deployment. */
  void check(StepSnapshot step, String expression) {
    Workflow workflow = step.of().workflow();
    try {
      if (specs.modelOf(workflow, step.workstep().definition()).isEmpty()) {
        WorkflowCircuits.checkSyntax(expression);
        return;
      }
      List<StepSpec> upToThis =
          step.of().steps().stream()
              .limit(step.workstep().cardinality())
              .map(Workstep::definition)
              .map(each -> specs.of(workflow, each))
              .toList();
      WorkflowCircuits.checkRule(upToThis, expression);
    } catch (RuleException | IllegalArgumentException e) {
      throw Refusal.invalid("expression", String.valueOf(e.getMessage()));
    }
  }

  RuleTrial.RuleTrialResult tryOut(StepSnapshot step, RuleTrial trial) {
    Workflow workflow = step.of().workflow();
    List<StepSpec> draft =
        step.of().steps().stream()
            .map(each -> specs.of(workflow, each.definition().without(trial.constraintId())))
            .toList();
    return trial.run(draft, step.workstep().index());
  }
}
