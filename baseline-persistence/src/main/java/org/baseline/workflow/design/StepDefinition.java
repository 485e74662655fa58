package org.baseline.workflow.design;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that a workstep says.
 *
 * @param participants who sees and may propose its records; null for every member
 */
public record StepDefinition(
    UUID id,
    String name,
    @Nullable String description,
    boolean requireFinality,
    @Nullable JsonNode metadata,
    List<Constraint> constraints,
    @Nullable List<Address> participants) {

  public StepDefinition {
    Refusal.required("name", name);
    StepSettings.of(metadata);
    constraints = List.copyOf(constraints);
  }

  public StepSettings settings() {
    return StepSettings.of(metadata);
  }

  /** Those of the candidates whom this step admits. */
  public List<Address> admit(List<Address> candidates) {
    return participants == null
        ? candidates
        : candidates.stream().filter(participants::contains).toList();
  }

  StepDefinition copy() {
    return new StepDefinition(
        UUID.randomUUID(),
        name,
        description,
        requireFinality,
        metadata,
        constraints.stream().map(Constraint::copy).toList(),
        participants);
  }

  StepDefinition without(@Nullable UUID constraintId) {
    List<Constraint> rest =
        constraints.stream().filter(each -> !each.id().equals(constraintId)).toList();
    return new StepDefinition(id, name, description, requireFinality, metadata, rest, participants);
  }

  /** The step as the rule compiler sees it. */
  public StepSpec spec(Model model) {
    return new StepSpec(
        name, model, expressions(true), expressions(false), settings().repeatable());
  }

  public boolean hasFinalityRules() {
    return !expressions(false).isEmpty();
  }

  private List<String> expressions(boolean inCircuit) {
    return constraints.stream()
        .filter(constraint -> constraint.executionRequirement() == inCircuit)
        .map(Constraint::expression)
        .toList();
  }
}
