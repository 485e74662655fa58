package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class WorkgroupInvitationRepository extends OwnedRepository<WorkgroupInvitation> {
  WorkgroupInvitationRepository() {
    super(WorkgroupInvitation.class, "invitation");
  }

  /** Locks them, so that none is accepted meanwhile. */
  List<WorkgroupInvitation> pending(UUID organizationId) {
    return of(organizationId).matching("e.acceptedBy is null").orderBy("e.id").list().stream()
        .flatMap(seen -> findLocked(organizationId, seen.id()).stream())
        .filter(invitation -> invitation.status() == WorkgroupInvitation.Status.PENDING)
        .toList();
  }

  boolean anyPending(Workgroup workgroup) {
    return of(workgroup.organizationId()).where("workgroupId", workgroup.id()).list().stream()
        .anyMatch(invitation -> invitation.status() == WorkgroupInvitation.Status.PENDING);
  }

  Page<WorkgroupInvitation> page(Workgroup workgroup, PageRequest page) {
    return of(workgroup.organizationId())
        .where("workgroupId", workgroup.id())
        .orderBy("e.createdAt desc, e.id")
        .page(page);
  }
}
