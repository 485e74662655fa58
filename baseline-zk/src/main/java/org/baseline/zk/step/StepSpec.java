package org.baseline.zk.step;

import java.util.List;
import org.baseline.zk.record.Model;

/**
 * What the parties agreed for one step.
 *
 * @param rules proved by the step's circuit
 * @param finalityRules evaluated only in the clear
 * @param repeatable whether the step may follow itself
 */
public record StepSpec(
    String name, Model model, List<String> rules, List<String> finalityRules, boolean repeatable) {
  public StepSpec {
    rules = List.copyOf(rules);
    finalityRules = List.copyOf(finalityRules);
  }

  public StepSpec withRules(List<String> proved, List<String> finality) {
    return new StepSpec(name, model, proved, finality, repeatable);
  }
}
