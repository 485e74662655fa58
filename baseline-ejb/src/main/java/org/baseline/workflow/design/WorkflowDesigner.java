package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Objects;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Deprecations;
import org.baseline.workflow.execution.InstanceRepository;

/** Drafts, changes, versions and deletes workflows. A draft is known to its author alone. */
@ApplicationScoped
@Transactional
public class WorkflowDesigner {
  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject InstanceRepository instances;
  @Inject Workgroups workgroups;
  @Inject Deprecations deprecations;
  @Inject Versions versions;
  @Inject DraftChanges changes;

  public Workflow draft(UUID organizationId, WorkflowDraft draft) {
    draft.requireNoStatusBut(Workflow.Status.DRAFT);
    Workflow.Heading heading = draft.heading();
    Workgroup workgroup = workgroups.named(organizationId, draft.workgroupId());
    UUID id = UUID.randomUUID();
    var workflow = new Workflow(organizationId, id, workgroup.id(), id, heading);
    setOut(workflow, draft);
    return workflows.add(workflow);
  }

  public void update(UUID organizationId, UUID id, WorkflowDraft draft) {
    Workflow workflow = lockPrototype(organizationId, id, "changed");
    Workflow.Heading heading = draft.over(workflow.heading());
    if (draft.asksFor(Workflow.Status.DEPRECATED)) {
      if (!Objects.equals(heading.version(), workflow.heading().version())) {
        throw Refusal.invalid("version", "deprecating a workflow cannot change its version");
      }
      deprecations.deprecate(workflow);
      return;
    }
    workflow.retitle(heading);
    setOut(workflow, draft);
    draft.requireNoStatusBut(Workflow.Status.DRAFT);
    if (draft.version() != null) {
      versions.requireNewest(workflow);
    }
  }

  public void delete(UUID organizationId, UUID id) {
    Workflow workflow = lockPrototype(organizationId, id, "deleted");
    workflow.requireDraft("deleted");
    worksteps.in(workflow).forEach(worksteps::remove);
    workflows.remove(workflow);
  }

  /** A new draft with the same steps, rules and participants. */
  public Workflow version(UUID organizationId, UUID id, WorkflowDraft draft) {
    Workflow source = lockPrototype(organizationId, id, "versioned");
    if (!source.isLive()) {
      throw Refusal.invalid("status", "only a workflow that has been deployed can be versioned");
    }
    Refusal.required("version", draft.version());
    var next =
        new Workflow(
            organizationId,
            UUID.randomUUID(),
            source.workgroupId(),
            source.initialWorkflowId(),
            draft.over(source.heading()));
    next.setOut(source.process().orElse(null));
    versions.requireNewest(next);
    for (Workstep step : worksteps.in(source)) {
      worksteps.add(new Workstep(next, step.cardinality(), step.definition().copy()));
    }
    workflows.add(next);
    setOut(next, draft);
    return next;
  }

  /**
   * What this leaves wrong in the steps can only be put right afterwards, and so is not refused.
   */
  private void setOut(Workflow workflow, WorkflowDraft draft) {
    ProcessTerms old = workflow.process().orElse(null);
    ProcessTerms terms = draft.termsOver(old);
    if (Objects.equals(terms, old)) {
      return;
    }
    changes.make(
        workflow,
        "ledger",
        flaw -> flaw.step() == null ? Flaws.fieldOf(flaw) : null,
        () -> workflow.setOut(terms));
    if (draft.asksForFormat1() && workflow.process().isPresent()) {
      throw Refusal.invalid("format", "the worksteps or their models say what only format 2 has");
    }
  }

  public Workflow lockPrototype(UUID organizationId, UUID id, String act) {
    return workflows
        .findLocked(organizationId, id)
        .orElseThrow(
            () ->
                instances.find(organizationId, id).isPresent()
                    ? Refusal.invalid("id", "a workflow instance cannot be " + act)
                    : Refusal.notFound("workflow", id));
  }
}
