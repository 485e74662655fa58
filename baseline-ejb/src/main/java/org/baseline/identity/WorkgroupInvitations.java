package org.baseline.identity;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Invites another organization to a workgroup. The context that keeps workgroups implements it. */
public interface WorkgroupInvitations {
  void invite(
      UUID organizationId, UUID workgroupId, String email, @Nullable String organizationName);
}
