package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.identity.WorkgroupMembers;

/** Tells the identity context who belongs to a workgroup, for tokens that name one. */
@ApplicationScoped
@Transactional
class Membership implements WorkgroupMembers {
  @Inject WorkgroupRepository workgroups;

  @Override
  public boolean includes(UUID workgroupId, UUID organizationId) {
    return workgroups
        .find(organizationId, workgroupId)
        .filter(workgroup -> workgroup.roster().includes(workgroup.ownAddress()))
        .isPresent();
  }
}
