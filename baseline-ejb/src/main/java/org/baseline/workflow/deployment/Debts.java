package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.baseline.platform.Address;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.StepFlow;
import org.baseline.zk.process.Flow;

/** Whether a workflow lets others sell what an organization has signed. */
final class Debts {
  private Debts() {}

  /**
   * The first step with a token in which a member that is not the deployer could sign, and not be
   * the one who is owed. The definition need not be sound.
   */
  static Optional<String> stepThatCouldBind(Address member, Definition definition) {
    ProcessDefinition process = definition.process();
    if (process == null) {
      return Optional.empty();
    }
    Set<String> opening = openingRoles(definition.steps());
    List<String> ours =
        process.roles().stream()
            .filter(
                role ->
                    Optional.ofNullable(process.players().get(role))
                        .map(named -> named.contains(member))
                        .orElseGet(() -> !opening.contains(role)))
            .toList();
    return definition.steps().stream()
        .filter(step -> flowOf(step).token() && !flowOf(step).by().containsAll(ours))
        .map(StepDefinition::name)
        .findFirst();
  }

  private static Set<String> openingRoles(List<StepDefinition> steps) {
    var roles = new HashSet<String>();
    for (int i = 0; i < steps.size(); i++) {
      StepFlow flow = flowOf(steps.get(i));
      if (flow.after() == null ? i == 0 : flow.after().contains(Flow.START)) {
        roles.addAll(flow.by());
      }
    }
    return roles;
  }

  private static StepFlow flowOf(StepDefinition step) {
    return requireNonNullElse(step.flow(), StepFlow.EMPTY);
  }
}
