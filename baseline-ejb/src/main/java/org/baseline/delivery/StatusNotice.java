package org.baseline.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.query.StatusReleased;
import org.jspecify.annotations.Nullable;

/** The body of a webhook about an instance's status. Only a system that asks for it gets one. */
record StatusNotice(int version, String type, Instant timestamp, Data data) {
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Data(
      UUID organizationId,
      UUID workgroupId,
      UUID workflowId,
      UUID instanceId,
      InstanceStatus status,
      int position,
      @Nullable String instanceKey,
      Map<String, Address> parties,
      @Nullable Instant dueAt,
      @Nullable Address terminatedBy) {}

  static StatusNotice of(StatusReleased event) {
    return new StatusNotice(
        1,
        "instance.changed",
        Instant.now(),
        new Data(
            event.organizationId(),
            event.workgroupId(),
            event.workflowId(),
            event.instanceId(),
            event.status(),
            event.position(),
            event.instanceKey(),
            event.parties(),
            event.dueAt(),
            event.terminatedBy()));
  }
}
