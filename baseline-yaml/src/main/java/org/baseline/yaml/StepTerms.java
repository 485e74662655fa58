package org.baseline.yaml;

import java.util.List;
import java.util.Set;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;

/**
 * All that binds the parties in one step, whether a file or a node says it.
 *
 * @param key the field by which the business knows a record
 * @param participants names in a file, addresses on a node; none means every member
 * @param process all of a step of format 2, whose participants are roles; null in format 1
 */
public record StepTerms(
    StepSpec spec,
    @Nullable String key,
    boolean requireFinality,
    boolean manualApproval,
    Set<String> participants,
    @Nullable ProcessStep process) {

  public String name() {
    return spec.name();
  }

  /** The rules that are enforced, and not proved. */
  public List<String> checks() {
    return process == null ? List.of() : ProcessStepReader.texts(process, StatedRule.Kind.CHECK);
  }

  StepTerms among(List<String> addresses) {
    return new StepTerms(
        spec, key, requireFinality, manualApproval, Set.copyOf(addresses), process);
  }
}
