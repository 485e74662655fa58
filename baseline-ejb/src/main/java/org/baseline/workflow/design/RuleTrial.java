package org.baseline.workflow.design;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A rule that someone is still writing, with any sample records to try it on.
 *
 * @param constraintId the saved rule that this one is to replace
 */
record RuleTrial(
    @Schema(required = true, examples = "quantity <= steps.receipt.quantity")
        @Nullable String expression,
    @Nullable UUID constraintId,
    @Nullable ObjectNode record,
    @Schema(description = "Earlier steps' records, by the steps' names.")
        @Nullable Map<String, ObjectNode> steps,
    @Nullable ObjectNode previous,
    @Schema(description = "Format 2: try it as a check, which may look into strings.")
        @Nullable Boolean check,
    @Schema(description = "Format 2: the words for a person.") @Nullable String message,
    @Schema(description = "Format 2: the used records, by their names in uses.")
        @Nullable Map<String, ObjectNode> uses,
    @Schema(
            description = "Format 2: the ledger as rules see it, after the step's own changes.",
            examples = "{\"open\": {\"INV-1\": 119.00}}")
        @Nullable ObjectNode ledger,
    @Schema(description = "Format 2: the sample's time. By default the present.")
        @Nullable Instant now,
    @Schema(description = "Format 2: the times of earlier steps, by name. By default as now.")
        @Nullable Map<String, Instant> times) {

  /**
   * What became of a trial.
   *
   * @param constraintCount of the step's circuit with this rule; null while another rule is wrong
   * @param holds null unless there were records that fit
   * @param messages why the rule does not hold, or could not be tried
   */
  record RuleTrialResult(
      @Nullable RuleError error,
      @Nullable Integer constraintCount,
      @Nullable Boolean holds,
      List<String> messages) {}

  record RuleError(String message, @Nullable Integer column) {}

  /**
   * Saves nothing.
   *
   * @param draft all the steps, without the rule that this one replaces
   */
  RuleTrialResult run(List<StepSpec> draft, int step) {
    String rule = Refusal.required("expression", expression);
    List<StepSpec> bare =
        draft.stream().limit(step + 1L).map(spec -> spec.withRules(List.of(), List.of())).toList();
    try {
      WorkflowCircuits alone = WorkflowCircuits.compile(adding(rule, bare, step));
      Integer count = countIn(adding(rule, draft, step), step);
      return record == null
          ? new RuleTrialResult(null, count, null, List.of())
          : evaluate(alone, bare, record, count);
    } catch (RuleException e) {
      return new RuleTrialResult(new RuleError(e.reason(), e.column()), null, null, List.of());
    } catch (IllegalArgumentException tooLarge) {
      var error = new RuleError(String.valueOf(tooLarge.getMessage()), null);
      return new RuleTrialResult(error, null, null, List.of());
    }
  }

  private RuleTrialResult evaluate(
      WorkflowCircuits circuits, List<StepSpec> specs, JsonNode sample, @Nullable Integer count) {
    int step = specs.size() - 1;
    var obstacles = new ArrayList<String>();
    circuits.violations(step, sample).forEach(each -> obstacles.add(each.message()));
    var latest = new HashMap<Integer, JsonNode>();
    if (previous != null) {
      latest.put(step, previous);
    }
    for (int read : new TreeSet<>(circuits.stepsReadBy(step))) {
      String name = specs.get(read).name();
      ObjectNode given = steps == null ? null : steps.get(name);
      if (given != null) {
        latest.put(read, given);
      } else {
        obstacles.add("the rule reads the record of " + name + ", which is not in steps");
      }
    }
    latest.forEach(
        (index, given) -> {
          String whose = index == step ? "previous" : specs.get(index).name();
          circuits
              .violations(index, given)
              .forEach(each -> obstacles.add("in " + whose + ", " + each.message()));
        });
    if (!obstacles.isEmpty()) {
      return new RuleTrialResult(null, count, null, obstacles);
    }
    List<String> broken =
        circuits.brokenRules(step, sample, latest).stream().map(BrokenRule::message).toList();
    return new RuleTrialResult(null, count, broken.isEmpty(), broken);
  }

  private static @Nullable Integer countIn(List<StepSpec> specs, int step) {
    try {
      return WorkflowCircuits.compile(specs).constraintCount(step);
    } catch (RuleException inAnotherRule) {
      return null;
    }
  }

  private static List<StepSpec> adding(String rule, List<StepSpec> specs, int step) {
    StepSpec spec = specs.get(step);
    var changed = new ArrayList<>(specs);
    changed.set(
        step,
        spec.withRules(
            Stream.concat(spec.rules().stream(), Stream.of(rule)).toList(), spec.finalityRules()));
    return changed;
  }
}
