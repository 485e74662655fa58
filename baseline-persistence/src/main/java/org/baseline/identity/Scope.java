package org.baseline.identity;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Whom a credential speaks for.
 *
 * @param organizationId absent for a user's own token, which reaches no business data
 * @param workgroupId the workgroup that it was asked for, if any
 * @param ceiling the highest role that it can have; without one it has its user's role
 */
record Scope(
    UUID userId,
    @Nullable UUID organizationId,
    @Nullable UUID workgroupId,
    @Nullable Role ceiling) {
  static Scope ofUser(UUID userId) {
    return new Scope(userId, null, null, null);
  }

  /** Whether the other scope is the same user's, and no more powerful. */
  boolean couldHaveIssued(Scope other) {
    return userId.equals(other.userId)
        && (ceiling == null || (other.ceiling != null && ceiling.includes(other.ceiling)));
  }
}
