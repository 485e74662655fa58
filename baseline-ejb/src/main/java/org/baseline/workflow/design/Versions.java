package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;

/** Keeps the versions of one workflow distinct and rising. */
@ApplicationScoped
public class Versions {
  @Inject WorkflowRepository workflows;
  @Inject Locks locks;

  /** A draft must be above all that was ever deployed, and unlike any other draft. */
  public void requireNewest(Workflow draft) {
    for (Workflow other : siblingsOf(draft)) {
      int order = draft.version().compareTo(other.version());
      if (order == 0 || (order < 0 && other.status() != Workflow.Status.DRAFT)) {
        throw Refusal.invalid(
            "version", "version must be higher than the existing " + other.heading().version());
      }
    }
  }

  /** Offers may arrive in any order, so of a counterparty's version only a clash is refused. */
  public void requireUnused(Workflow offered) {
    for (Workflow other : siblingsOf(offered)) {
      if (!other.workgroupId().equals(offered.workgroupId())) {
        throw Refusal.forbidden("the workflow claims to be a version of one in another workgroup");
      }
      if (other.status() != Workflow.Status.DRAFT
          && other.version().compareTo(offered.version()) == 0) {
        throw Refusal.conflict("version " + other.heading().version() + " is already deployed");
      }
    }
  }

  private List<Workflow> siblingsOf(Workflow workflow) {
    locks.acquire("versions " + workflow.organizationId() + " " + workflow.initialWorkflowId());
    return workflows.versionsOf(workflow.organizationId(), workflow.initialWorkflowId()).stream()
        .filter(other -> !other.id().equals(workflow.id()))
        .toList();
  }
}
