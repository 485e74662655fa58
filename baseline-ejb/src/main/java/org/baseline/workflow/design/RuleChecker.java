package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.Mappings;
import org.baseline.platform.Refusal;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;

/** Checks a rule as it is saved, so that its author hears of a mistake at once. */
@ApplicationScoped
class RuleChecker {
  @Inject Mappings mappings;

  /** A step that has no model yet gives names no meaning; they are checked at deployment. */
  void check(StepSnapshot step, String expression) {
    Workflow workflow = step.of().workflow();
    try {
      if (modelOf(workflow, step.workstep().definition()).isEmpty()) {
        WorkflowCircuits.checkSyntax(expression);
        return;
      }
      List<StepSpec> upToThis =
          step.of().steps().stream()
              .limit(step.workstep().cardinality())
              .map(Workstep::definition)
              .map(each -> specOf(workflow, each))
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
            .map(each -> specOf(workflow, each.definition().without(trial.constraintId())))
            .toList();
    return trial.run(draft, step.workstep().index());
  }

  private StepSpec specOf(Workflow workflow, StepDefinition step) {
    return step.spec(modelOf(workflow, step).orElse(new Model(List.of())));
  }

  private Optional<Model> modelOf(Workflow workflow, StepDefinition step) {
    UUID modelId = step.settings().modelId();
    return modelId == null
        ? Optional.empty()
        : mappings
            .holding(workflow.organizationId(), workflow.workgroupId(), modelId)
            .flatMap(mapping -> mapping.content().model(modelId))
            .map(MappingModel::shape);
  }
}
