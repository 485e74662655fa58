package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
public class DeploymentRepository extends OwnedRepository<Deployment> {
  DeploymentRepository() {
    super(Deployment.class, "deployment");
  }

  boolean anyHolds(UUID organizationId, Address shield) {
    return of(organizationId)
            .where("shield", shield)
            .matching("e.status <> ?", Deployment.Status.FAILED)
            .count()
        > 0;
  }

  Optional<UUID> workgroupOf(UUID organizationId, UUID id) {
    return of(organizationId)
        .where("id", id)
        .project("e.workgroupId, e.id", 1, row -> (UUID) row[0])
        .stream()
        .findFirst();
  }

  /** In format 2, where the others may have it all the same. */
  boolean anyRefused(UUID organizationId, UUID workflowId) {
    return of(organizationId)
            .where("memberByMember", true)
            .where("workflowId", workflowId)
            .where("status", Deployment.Status.FAILED)
            .count()
        > 0;
  }

  /** Those that are pending or live. */
  List<Deployment> standing(UUID organizationId, UUID workgroupId, boolean memberByMember) {
    return of(organizationId)
        .where("workgroupId", workgroupId)
        .where("memberByMember", memberByMember)
        .matching("e.status <> ?", Deployment.Status.FAILED)
        .orderBy("e.createdAt, e.id")
        .list();
  }
}
