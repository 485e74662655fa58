package org.baseline.workflow.query;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.jspecify.annotations.Nullable;

/**
 * An instance has a status that no record tells of, and all its records so far have been released.
 * Fired under its lock.
 *
 * @param terminatedBy the party that gave notice, if one has
 */
public record StatusReleased(
    UUID organizationId,
    UUID workgroupId,
    UUID workflowId,
    UUID instanceId,
    InstanceStatus status,
    int position,
    @Nullable String instanceKey,
    Map<String, Address> parties,
    @Nullable Instant dueAt,
    @Nullable Address terminatedBy) {

  /** Only instances of format 2 can have these. */
  public static final List<InstanceStatus> STATUSES =
      List.of(InstanceStatus.OVERDUE, InstanceStatus.CANCELLED, InstanceStatus.TERMINATED);
}
