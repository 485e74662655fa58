package org.baseline.zk.step;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.Scope;

/** A step with its rules parsed and typed. */
record StepRules(StepSpec spec, List<Rule> proved, List<Rule> finality) {
  /** The last of these steps. */
  static StepRules of(List<StepSpec> upToThisOne) {
    StepSpec spec = upToThisOne.getLast();
    Scope scope = scopeOf(upToThisOne);
    StepRules rules =
        new StepRules(spec, parse(spec.rules(), scope), parse(spec.finalityRules(), scope));
    if (rules.all().mapToLong(Rule::operations).sum() > Rule.MAX_OPERATIONS) {
      throw new CircuitTooLarge(
          scope.steps().size() - 1,
          "with full lists the rules of step %s take more than %d operations: lower max_items"
              .formatted(spec.name(), Rule.MAX_OPERATIONS));
    }
    return rules;
  }

  static Scope scopeOf(List<StepSpec> upToThisOne) {
    return new Scope(
        upToThisOne.stream().map(step -> new Scope.Step(step.name(), step.model())).toList(),
        upToThisOne.getLast().repeatable());
  }

  static void requireSoundModels(List<StepSpec> steps) {
    if (steps.isEmpty()) {
      throw new IllegalArgumentException("a workflow needs at least one step");
    }
    for (StepSpec step : steps) {
      List<Violation> problems = step.model().problems();
      if (!problems.isEmpty()) {
        String reasons =
            problems.stream().map(Violation::message).collect(Collectors.joining("; "));
        throw new IllegalArgumentException("in the model of step " + step.name() + ", " + reasons);
      }
    }
  }

  Stream<Rule> all() {
    return Stream.concat(proved.stream(), finality.stream());
  }

  private static List<Rule> parse(List<String> expressions, Scope scope) {
    return expressions.stream().distinct().map(expression -> new Rule(expression, scope)).toList();
  }
}
