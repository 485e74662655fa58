package org.baseline.yaml;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.step.StepOrder;
import org.baseline.zk.step.WorkflowCircuits;
import tools.jackson.databind.JsonNode;

/** A rehearsal of format 1, whose steps form one line. */
final class LineRehearsal implements Rehearsal {
  private final WorkflowFile file;
  private final Map<Integer, JsonNode> latest = new HashMap<>();
  private int lastStep = StepOrder.START;

  LineRehearsal(WorkflowFile file) {
    this.file = file;
  }

  /** The step after that of the last record that passed, or the last step of all. */
  @Override
  public int nextStep() {
    return file.circuits().order().after(lastStep).stream().findFirst().orElse(lastStep);
  }

  /** Steps whose records no rule of this one reads may be left out. */
  @Override
  public Verdict submit(int step, JsonNode record, Instant time) {
    var circuits = (WorkflowCircuits) file.circuits();
    String name = file.steps().get(step).name();
    if (!circuits.order().mayStillCome(lastStep, step)) {
      String last = file.steps().get(lastStep).name();
      return Verdict.refused(List.of(name + " cannot follow " + last));
    }
    List<Violation> violations = circuits.violations(step, record);
    if (!violations.isEmpty()) {
      return Verdict.refused(violations.stream().map(Violation::message).toList());
    }
    List<String> missing =
        circuits.stepsReadBy(step).stream()
            .filter(read -> !latest.containsKey(read))
            .sorted()
            .map(read -> file.steps().get(read).name())
            .toList();
    if (!missing.isEmpty()) {
      throw new LocalFailure(
          "the rules of %s read %s: give a record of each before it"
              .formatted(name, String.join(" and ", missing)));
    }
    List<String> broken = messages(circuits.brokenRules(step, record, latest));
    if (!broken.isEmpty()) {
      return Verdict.refused(broken);
    }
    List<String> holds = messages(circuits.brokenFinalityRules(step, record, latest));
    latest.put(step, record);
    lastStep = step;
    return new Verdict(List.of(), holds, List.of());
  }

  private static List<String> messages(List<BrokenRule> broken) {
    return broken.stream().map(BrokenRule::message).toList();
  }
}
