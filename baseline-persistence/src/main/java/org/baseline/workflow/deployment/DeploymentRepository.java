package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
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
}
