package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
public class WorkflowRepository extends OwnedRepository<Workflow> {
  WorkflowRepository() {
    super(Workflow.class, "workflow");
  }

  /** Every version of the workflow, itself included, lowest first. */
  public List<Workflow> versionsOf(UUID organizationId, UUID initialWorkflowId) {
    return of(organizationId)
        .where("initialWorkflowId", initialWorkflowId)
        .matching("e.version is not null")
        .list()
        .stream()
        .sorted(Comparator.comparing(Workflow::version))
        .toList();
  }

  /** The latest deployment comes first. */
  public List<Workflow> with(
      UUID organizationId, @Nullable UUID workgroupId, Workflow.Status status) {
    return of(organizationId)
        .whereGiven("workgroupId", workgroupId)
        .where("status", status)
        .orderBy("e.deployedAt desc, e.id")
        .list();
  }

  /** Those that are deployed or deprecated. The latest deployment comes first. */
  public List<Workflow> live(UUID organizationId, UUID workgroupId) {
    return of(organizationId)
        .where("workgroupId", workgroupId)
        .matching("e.deployedAt is not null")
        .orderBy("e.deployedAt desc, e.id")
        .list();
  }

  public long count(UUID organizationId, UUID workgroupId, Workflow.Status status) {
    return of(organizationId).where("workgroupId", workgroupId).where("status", status).count();
  }
}
