package org.baseline.workflow.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.RuleTrial.RuleError;
import org.baseline.workflow.design.RuleTrial.RuleTrialResult;
import org.baseline.zk.process.Flaw;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.process.UnsoundProcess;
import org.baseline.zk.record.Row;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.RuleException;
import tools.jackson.databind.JsonNode;

/** Tries a rule on one step of a draft of format 2. Saves nothing. */
record ProcessTrial(RuleTrial trial, ProcessDraft draft, int step) {

  /** Whether format 2 has a meaning for this rule, as the draft stands. */
  static boolean understands(ProcessDraft draft, int step, String expression) {
    var rule = new StatedRule(StatedRule.Kind.PROVED, expression, null);
    return !draft.postpones(step, expression)
        && ProcessCircuits.flawsIn(
                adding(rule, ProcessDraft.keeping(draft.measurable(), (_, _) -> false), step))
            .isEmpty();
  }

  RuleTrialResult run() {
    String text = Refusal.required("expression", trial.expression());
    var rule =
        new StatedRule(
            Boolean.TRUE.equals(trial.check()) ? StatedRule.Kind.CHECK : StatedRule.Kind.PROVED,
            text,
            trial.message());
    try {
      if (draft.postpones(step, text)) {
        Rule.checkSyntax(text);
        return new RuleTrialResult(
            null,
            null,
            null,
            List.of("the rule is checked once the draft has the steps and models that it needs"));
      }

      ProcessCircuits whole = ProcessCircuits.compile(adding(rule, draft.measurable(), step));
      int count = whole.constraintCount(whole.circuitsOf(step).getLast());
      JsonNode sample = trial.record();
      return sample == null
          ? new RuleTrialResult(null, count, null, List.of())
          : evaluate(rule, sample, count);
    } catch (RuleException e) {
      return failure(new RuleError(e.reason(), e.column()));
    } catch (UnsoundProcess e) {
      Flaw flaw = e.flaws().getFirst();
      RuleException cause = flaw.rule();
      return failure(
          cause != null && cause.expression().equals(text)
              ? new RuleError(cause.reason(), cause.column())
              : new RuleError(flaw.message(), null));
    }
  }

  private RuleTrialResult evaluate(StatedRule stated, JsonNode sample, int count) {
    var samples = new TrialSamples(trial, draft.spec(), step);
    Rule rule = Rule.inTheClear(stated.text(), samples.scope());
    var obstacles = new ArrayList<String>();
    Records<Row> records = samples.readBy(rule, sample, obstacles);
    if (!obstacles.isEmpty()) {
      return new RuleTrialResult(null, count, null, obstacles);
    }
    List<String> broken =
        rule.breachBy(records, stated.message()).map(Breach::message).stream().toList();
    return new RuleTrialResult(null, count, broken.isEmpty(), broken);
  }

  private static RuleTrialResult failure(RuleError error) {
    return new RuleTrialResult(error, null, null, List.of());
  }

  private static ProcessSpec adding(StatedRule rule, ProcessSpec spec, int index) {
    ProcessStep step = spec.steps().get(index);
    var steps = new ArrayList<>(spec.steps());
    steps.set(
        index,
        new ProcessStep(
            step.name(),
            step.model(),
            step.flow(),
            step.requiresFinality(),
            Stream.concat(step.rules().stream(), Stream.of(rule)).toList(),
            step.adds(),
            step.sets()));
    return new ProcessSpec(spec.roles(), spec.key(), spec.ledger(), spec.uses(), steps);
  }
}
