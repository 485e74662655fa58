package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
class InstanceRepository extends OwnedRepository<Instance> {
  InstanceRepository() {
    super(Instance.class, "workflow instance");
  }

  List<Instance> withIds(UUID organizationId, Collection<UUID> ids) {
    return ids.isEmpty() ? List.of() : of(organizationId).matching("e.id in ?", ids).list();
  }

  boolean exists(UUID organizationId, UUID id) {
    return of(organizationId).where("id", id).count() > 0;
  }

  UUID workflowOf(UUID organizationId, UUID id) {
    return of(organizationId)
        .where("id", id)
        .project("e.workflowId, e.id", 1, row -> (UUID) row[0])
        .getFirst();
  }

  long count(UUID organizationId, UUID workgroupId, Instance.Status status) {
    return of(organizationId).where("workgroupId", workgroupId).where("status", status).count();
  }
}
