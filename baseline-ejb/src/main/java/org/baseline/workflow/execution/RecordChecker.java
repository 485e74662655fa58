package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import tools.jackson.databind.JsonNode;

/** Judges a record in the clear, against its step's model and rules and the records before it. */
@ApplicationScoped
class RecordChecker {
  /**
   * What a record that passed was judged against.
   *
   * @param earlier the latest agreed records that the step's rules read, by step
   * @param finalityHolds the broken rules that let it be agreed and keep it off the chain
   */
  record Findings(Map<Integer, Opening> earlier, List<BrokenRule> finalityHolds) {}

  @Inject ExecutionRepository executions;

  void checkShape(Blueprint blueprint, int step, JsonNode record) {
    refuseAny(
        ErrorCode.INVALID,
        blueprint.circuits().violations(step, record).stream()
            .map(violation -> new Refusal.Problem(violation.message(), violation.field())));
  }

  /** Refuses a record that cannot be this instance's next step. */
  Findings check(Run run, int step, JsonNode record) {
    checkOrder(run, step);
    checkShape(run.blueprint(), step, record);
    Map<Integer, Opening> earlier = earlier(run, step);
    var records = new HashMap<Integer, JsonNode>();
    earlier.forEach((index, opening) -> records.put(index, opening.record()));
    refuseAny(
        ErrorCode.RULE_BROKEN,
        run.circuits().brokenRules(step, record, records).stream()
            .map(rule -> new Refusal.Problem(rule.message(), null)));
    return new Findings(earlier, run.circuits().brokenFinalityRules(step, record, records));
  }

  void checkOrder(Run run, int step) {
    InstanceState state = run.instance().state();
    if (run.circuits().mayFollow(state, step)) {
      return;
    }
    int due = state.position() == 0 ? 0 : state.lastStep() + 1;
    String name = run.blueprint().step(step).name();
    throw Refusal.wrongState(
        step < due
            ? "workstep " + name + " has already been executed"
            : "workstep " + run.blueprint().step(due).name() + " must be executed before " + name);
  }

  private Map<Integer, Opening> earlier(Run run, int step) {
    var wanted = new ArrayList<>(run.blueprint().earlierStepsReadBy(step));
    if (run.blueprint().step(step).settings().repeatable()) {
      wanted.add(step);
    }
    var openings = new HashMap<Integer, Opening>();
    for (int index : wanted) {
      executions
          .latestAgreed(run.instance(), index)
          .flatMap(Execution::opening)
          .ifPresent(opening -> openings.put(index, opening));
    }
    return openings;
  }

  private static void refuseAny(ErrorCode code, Stream<Refusal.Problem> found) {
    List<Refusal.Problem> problems = found.toList();
    if (!problems.isEmpty()) {
      throw new Refusal(code, problems);
    }
  }
}
