package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.chain.contracts.Shields;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.baseline.zk.process.Flaw;
import org.jspecify.annotations.Nullable;

/** Adds, changes, moves and removes the steps of a draft, with their participants and rules. */
@ApplicationScoped
@Transactional
public class WorkstepDesigner {
  private static final String STEP = "worksteps";
  private static final String RULE = "expression";

  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject Catalog catalog;
  @Inject RuleChecker rules;
  @Inject DraftChanges changes;

  public Workstep add(UUID organizationId, UUID workflowId, WorkstepDraft draft) {
    Workflow workflow = lockDraft(organizationId, workflowId, ErrorCode.WRONG_STATE).workflow();
    if (draft.leavesDraft()) {
      throw Refusal.invalid("status", "a new workstep can only be a draft");
    }
    var steps = new ArrayList<>(worksteps.in(workflow));
    StepDefinition definition = draft.asNew();
    if (steps.size() >= Shields.MAX_STEPS
        && workflow.process().isEmpty()
        && !definition.needsFormat2()) {
      throw Refusal.invalid(
          "cardinality", "a workflow has at most " + Shields.MAX_STEPS + " worksteps");
    }
    var step = new Workstep(workflow, steps.size() + 1, definition);
    int wanted = requireNonNullElse(draft.cardinality(), 0);
    changes.make(
        workflow,
        STEP,
        flaw -> fieldOf(flaw, step),
        () -> {
          place(worksteps.add(step), wanted == 0 ? step.cardinality() : wanted, steps);
          checkNewRules(workflow, step, List.of());
        });
    return step;
  }

  public void update(UUID organizationId, UUID workflowId, UUID stepId, WorkstepDraft draft) {
    StepSnapshot found = lockStep(organizationId, workflowId, stepId, ErrorCode.INVALID);
    if (draft.leavesDraft()) {
      throw Refusal.wrongState("a workstep's status follows its workflow's and cannot be set");
    }
    Workstep step = found.workstep();
    Workflow workflow = found.of().workflow();
    StepDefinition old = step.definition();
    StepDefinition changed = draft.over(old);
    // The steps that still name it as it was called can only be changed afterwards.
    boolean renamed = !changed.name().equals(old.name());
    changes.make(
        workflow,
        STEP,
        flaw -> renamed && !isIn(flaw, step) ? null : fieldOf(flaw, step),
        () -> {
          step.redefine(changed);
          if (draft.cardinality() != null) {
            place(step, draft.cardinality(), othersThan(found));
          }
          checkNewRules(workflow, step, old.constraints());
        });
  }

  public void remove(UUID organizationId, UUID workflowId, UUID stepId) {
    StepSnapshot found = lockStep(organizationId, workflowId, stepId, ErrorCode.INVALID);
    // Of two steps with one name, a rule can read neither until one has gone.
    changes.make(
        found.of().workflow(),
        STEP,
        _ -> null,
        () -> {
          worksteps.remove(found.workstep());
          renumber(othersThan(found));
        });
  }

  /** Whether the address is a member's is checked at deployment, so it may join until then. */
  public void addParticipant(
      UUID organizationId, UUID workflowId, UUID stepId, @Nullable Address given) {
    StepSnapshot found = lockStep(organizationId, workflowId, stepId, ErrorCode.WRONG_STATE);
    requireFormat1(found);
    Address address = Refusal.required("address", given);
    if (!found.participants().contains(address)) {
      found
          .workstep()
          .restrictTo(Stream.concat(found.participants().stream(), Stream.of(address)).toList());
    }
  }

  public void removeParticipant(
      UUID organizationId, UUID workflowId, UUID stepId, Address address) {
    StepSnapshot found = lockStep(organizationId, workflowId, stepId, ErrorCode.WRONG_STATE);
    requireFormat1(found);
    var remaining = new ArrayList<>(found.participants());
    if (!remaining.remove(address)) {
      throw Refusal.notFound("participant", address);
    }
    found.workstep().restrictTo(remaining);
  }

  Constraint addConstraint(
      UUID organizationId, UUID workflowId, UUID stepId, ConstraintDraft draft) {
    StepSnapshot found = lockForRule(organizationId, workflowId, stepId, draft);
    Constraint constraint = draft.asNew();

    var all = new ArrayList<>(found.workstep().definition().constraints());
    all.add(constraint);
    constrain(found, all, constraint);
    if (found.of().workflow().process().isEmpty()) {
      changes.requireFit(found.of().workflow(), RULE);
    }
    return constraint;
  }

  void updateConstraint(
      UUID organizationId, UUID workflowId, UUID stepId, UUID id, ConstraintDraft draft) {
    StepSnapshot found = lockForRule(organizationId, workflowId, stepId, draft);
    var all = new ArrayList<>(found.workstep().definition().constraints());
    int index = indexOf(id, all);
    all.set(index, draft.over(all.get(index)));
    constrain(found, all, all.get(index));
  }

  void removeConstraint(UUID organizationId, UUID workflowId, UUID stepId, UUID id) {
    Workstep step = lockStep(organizationId, workflowId, stepId, ErrorCode.WRONG_STATE).workstep();
    var all = new ArrayList<>(step.definition().constraints());
    all.remove(indexOf(id, all));
    step.constrain(all);
  }

  private void constrain(StepSnapshot found, List<Constraint> all, Constraint saved) {
    Workflow workflow = found.of().workflow();
    Workstep step = found.workstep();
    changes.make(
        workflow,
        RULE,
        _ -> RULE,
        () -> {
          step.constrain(all);
          if (!step.definition().needsFormat2()) {
            rules.check(workflow, step.index(), saved.expression(), RULE);
          }
        });
  }

  private void checkNewRules(Workflow workflow, Workstep step, List<Constraint> old) {
    StepDefinition definition = step.definition();
    if (!definition.needsFormat2()) {
      definition.constraints().stream()
          .filter(rule -> !old.contains(rule))
          .forEach(rule -> rules.check(workflow, step.index(), rule.expression(), "rules"));
    }
  }

  private static boolean isIn(Flaw flaw, Workstep step) {
    return Objects.equals(flaw.step(), step.index());
  }

  private static String fieldOf(Flaw flaw, Workstep saved) {
    return isIn(flaw, saved) ? Flaws.fieldOf(flaw) : STEP;
  }

  private static void requireFormat1(StepSnapshot found) {
    if (found.of().workflow().process().isPresent()) {
      throw Refusal.invalid(
          "address", "in format 2 a workstep's participants are roles: change the workstep itself");
    }
  }

  private static int indexOf(UUID id, List<Constraint> constraints) {
    return IntStream.range(0, constraints.size())
        .filter(i -> constraints.get(i).id().equals(id))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("constraint", id));
  }

  private StepSnapshot lockForRule(
      UUID organizationId, UUID workflowId, UUID stepId, ConstraintDraft draft) {
    StepSnapshot found = lockStep(organizationId, workflowId, stepId, ErrorCode.WRONG_STATE);
    if (draft.workstepId() != null && !draft.workstepId().equals(stepId)) {
      throw Refusal.forbidden("workstep_id is not the workstep that the path names");
    }
    return found;
  }

  private StepSnapshot lockStep(
      UUID organizationId, UUID workflowId, UUID stepId, ErrorCode ifNoDraft) {
    return catalog.step(lockDraft(organizationId, workflowId, ifNoDraft), stepId);
  }

  /** Provide's API answers a change to what is no draft with 400 on some routes, 422 on others. */
  private WorkflowSnapshot lockDraft(UUID organizationId, UUID workflowId, ErrorCode ifNoDraft) {
    boolean isDraft =
        workflows
            .findLocked(organizationId, workflowId)
            .filter(workflow -> workflow.status() == Workflow.Status.DRAFT)
            .isPresent();
    WorkflowSnapshot found = catalog.workflow(organizationId, workflowId);
    if (!isDraft) {
      throw new Refusal(ifNoDraft, "only the worksteps of a draft workflow can be changed");
    }
    return found;
  }

  private static List<Workstep> othersThan(StepSnapshot found) {
    return found.of().steps().stream()
        .filter(step -> !step.id().equals(found.workstep().id()))
        .toList();
  }

  private static void place(Workstep step, int cardinality, List<Workstep> others) {
    if (cardinality < 1 || cardinality > others.size() + 1) {
      throw Refusal.invalid("cardinality", "cardinality must be from 1 to " + (others.size() + 1));
    }
    var steps = new ArrayList<>(others);
    steps.add(cardinality - 1, step);
    renumber(steps);
  }

  private static void renumber(List<Workstep> steps) {
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).moveTo(i + 1);
    }
  }
}
