package org.baseline.workflow.deployment;

import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * What an organization knows of a member's answer to a workflow.
 *
 * @param reason why it refused
 */
public record Acceptance(Address member, Status status, @Nullable String reason) {
  /** Only a workflow's deployer is told the answers. */
  public enum Status {
    ACCEPTED,
    AWAITED,
    REFUSED,
    UNKNOWN
  }

  public boolean is(Status wanted) {
    return status == wanted;
  }
}
