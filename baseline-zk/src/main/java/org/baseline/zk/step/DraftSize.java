package org.baseline.zk.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.rules.Scope;

/**
 * Measures a workflow that is still being written. A model that is unsound, and a rule whose names
 * mean nothing yet, count for nothing: they have no size until they are put right.
 */
public final class DraftSize {
  private DraftSize() {}

  /** Why these steps are too large to be deployed, if they are. */
  public static Optional<String> excessOf(List<StepSpec> draft) {
    if (draft.isEmpty()) {
      return Optional.empty();
    }
    try {
      var _ = WorkflowCircuits.compile(measurable(draft));
      return Optional.empty();
    } catch (CircuitTooLarge e) {
      return Optional.ofNullable(e.getMessage());
    } catch (RuleException e) {
      return Optional.of(
          "in step %s, the rule %s is too large: %s"
              .formatted(draft.get(e.step()).name(), e.expression(), e.reason()));
    }
  }

  /**
   * Why a change makes a draft too large. One that was so already may still be changed, or it could
   * not be cut down a rule at a time.
   */
  public static Optional<String> excessCausedBy(List<StepSpec> before, List<StepSpec> after) {
    return before.equals(after)
        ? Optional.empty()
        : excessOf(after).filter(_ -> excessOf(before).isEmpty());
  }

  private static List<StepSpec> measurable(List<StepSpec> draft) {
    var steps = new ArrayList<StepSpec>();
    for (StepSpec step : draft) {
      Model model = step.model().problems().isEmpty() ? step.model() : new Model(List.of());
      var bare = new StepSpec(step.name(), model, List.of(), List.of(), step.repeatable());
      steps.add(bare);
      Scope scope = StepRules.scopeOf(steps);
      steps.set(
          steps.size() - 1,
          bare.withRules(meaningful(step.rules(), scope), meaningful(step.finalityRules(), scope)));
    }
    return steps;
  }

  private static List<String> meaningful(List<String> rules, Scope scope) {
    return rules.stream().filter(rule -> hasMeaning(rule, scope)).toList();
  }

  private static boolean hasMeaning(String rule, Scope scope) {
    try {
      var _ = new Rule(rule, scope);
      return true;
    } catch (RuleException e) {
      return e.isTooLarge();
    }
  }
}
