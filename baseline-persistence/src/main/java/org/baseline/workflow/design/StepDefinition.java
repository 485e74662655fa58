package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that a workstep says.
 *
 * @param participants who sees and may propose its records; null for every member. Format 1 only
 * @param flow null in format 1, and in a draft's step that says none of it
 */
public record StepDefinition(
    UUID id,
    String name,
    @Nullable String description,
    boolean requireFinality,
    @Nullable JsonNode metadata,
    List<Constraint> constraints,
    @Nullable List<Address> participants,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable StepFlow flow) {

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
        participants,
        flow);
  }

  StepDefinition without(@Nullable UUID constraintId) {
    List<Constraint> rest =
        constraints.stream().filter(each -> !each.id().equals(constraintId)).toList();
    return with(rest);
  }

  StepDefinition with(List<Constraint> rules) {
    return new StepDefinition(
        id, name, description, requireFinality, metadata, rules, participants, flow);
  }

  /** Whether it says something that format 1 has no meaning for. */
  public boolean needsFormat2() {
    return flow != null
        || constraints.stream().anyMatch(rule -> rule.check() || rule.message() != null);
  }

  /** The step as the compiler of format 2 sees it, given the name of the step above it. */
  ProcessStep processStep(Model model, String above, @Nullable String workflowKey) {
    StepFlow said = requireNonNullElse(flow, StepFlow.EMPTY);
    List<String> after = said.after();
    if (settings().repeatable()) {
      after =
          Stream.concat(requireNonNullElse(after, List.of(above)).stream(), Stream.of(name))
              .distinct()
              .toList();
    }
    // A record needs its keys, as it needs the fields that rules read.
    List<Field> fields =
        model.fields().stream()
            .map(
                field ->
                    field.name().equals(said.key()) || field.name().equals(workflowKey)
                        ? field.asRequired(field.name())
                        : field)
            .toList();
    return new ProcessStep(
        name,
        new Model(fields),
        said.following(after),
        requireFinality,
        constraints.stream().map(Constraint::stated).toList(),
        said.adds(),
        said.sets());
  }

  /** The step as the compiler of format 1 sees it. */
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
