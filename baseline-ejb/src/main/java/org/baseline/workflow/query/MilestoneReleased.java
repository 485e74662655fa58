package org.baseline.workflow.query;

import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.workflow.protocol.state.InstanceStatus;

/**
 * An instance of either format is overdue or has ended, its workflow is not held, and all its
 * records so far have been released. Fired under its lock.
 *
 * @param details worked out only if someone asks, and only while the event is being fired
 */
public record MilestoneReleased(
    UUID organizationId,
    UUID workgroupId,
    InstanceStatus status,
    Supplier<StatusReleased> details) {
  static boolean isMilestone(InstanceStatus status) {
    return status != InstanceStatus.INIT && status != InstanceStatus.RUNNING;
  }
}
