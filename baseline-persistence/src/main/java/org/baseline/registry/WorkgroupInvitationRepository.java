package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class WorkgroupInvitationRepository extends OwnedRepository<WorkgroupInvitation> {
  WorkgroupInvitationRepository() {
    super(WorkgroupInvitation.class, "invitation");
  }

  Page<WorkgroupInvitation> page(Workgroup workgroup, PageRequest page) {
    return of(workgroup.organizationId())
        .where("workgroupId", workgroup.id())
        .orderBy("e.createdAt desc, e.id")
        .page(page);
  }
}
