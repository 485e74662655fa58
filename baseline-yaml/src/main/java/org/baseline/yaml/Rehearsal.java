package org.baseline.yaml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.record.Violation;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.step.StepOrder;
import org.baseline.zk.step.WorkflowCircuits;
import tools.jackson.databind.JsonNode;

/** Tries records against a file's rules with no node, each as the next of one instance. */
public final class Rehearsal {
  /**
   * What a node would say of a record.
   *
   * @param refusals why it would be refused
   * @param holds why it would be agreed, and yet kept off the chain
   */
  public record Verdict(List<String> refusals, List<String> holds) {}

  private final WorkflowFile file;
  private final Map<Integer, JsonNode> latest = new HashMap<>();
  private int lastStep = StepOrder.START;

  public Rehearsal(WorkflowFile file) {
    this.file = file;
  }

  /** The step after that of the last record that passed, or the last step of all. */
  public int nextStep() {
    return file.circuits().order().after(lastStep).stream().findFirst().orElse(lastStep);
  }

  /** Steps whose records no rule of this one reads may be left out. */
  public Verdict submit(int step, JsonNode record) {
    WorkflowCircuits circuits = file.circuits();
    String name = file.steps().get(step).name();
    if (!circuits.order().mayStillCome(lastStep, step)) {
      String last = file.steps().get(lastStep).name();
      return refused(List.of(name + " cannot follow " + last));
    }
    List<Violation> violations = circuits.violations(step, record);
    if (!violations.isEmpty()) {
      return refused(violations.stream().map(Violation::message).toList());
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
      return refused(broken);
    }
    List<String> holds = messages(circuits.brokenFinalityRules(step, record, latest));
    latest.put(step, record);
    lastStep = step;
    return new Verdict(List.of(), holds);
  }

  private static Verdict refused(List<String> reasons) {
    return new Verdict(reasons, List.of());
  }

  private static List<String> messages(List<BrokenRule> broken) {
    return broken.stream().map(BrokenRule::message).toList();
  }
}
