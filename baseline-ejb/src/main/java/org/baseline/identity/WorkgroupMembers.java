package org.baseline.identity;

import java.util.UUID;

/** Tells who is in a workgroup. The context that keeps workgroups implements it. */
public interface WorkgroupMembers {
  boolean includes(UUID workgroupId, UUID organizationId);
}
