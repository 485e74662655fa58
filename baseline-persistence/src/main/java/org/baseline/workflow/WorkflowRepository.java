package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class WorkflowRepository extends OwnedRepository<Workflow> {
  WorkflowRepository() {
    super(Workflow.class, "workflow");
  }

  /** Every version of the workflow, itself included, lowest first. */
  List<Workflow> versionsOf(UUID organizationId, UUID initialWorkflowId) {
    return of(organizationId)
        .where("initialWorkflowId", initialWorkflowId)
        .matching("e.version is not null")
        .list()
        .stream()
        .sorted(Comparator.comparing(Workflow::version))
        .toList();
  }

  /** The latest deployment comes first. */
  List<Workflow> with(UUID organizationId, @Nullable UUID workgroupId, Workflow.Status status) {
    return of(organizationId)
        .whereGiven("workgroupId", workgroupId)
        .where("status", status)
        .orderBy("e.deployedAt desc, e.id")
        .list();
  }

  long count(UUID organizationId, UUID workgroupId, Workflow.Status status) {
    return of(organizationId).where("workgroupId", workgroupId).where("status", status).count();
  }
}
