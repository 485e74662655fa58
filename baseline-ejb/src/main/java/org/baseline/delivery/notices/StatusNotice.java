package org.baseline.delivery.notices;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.query.StatusReleased;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body of a webhook about an instance's status. Only a system that asks for it gets one. */
public record StatusNotice(int version, String type, Instant timestamp, Data data) {
  /** In format 1 there are no roles, so the parties are empty. */
  @Schema(name = "StatusNoticeData")
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Data(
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

  public static StatusNotice of(String type, StatusReleased event) {
    return new StatusNotice(
        1,
        type,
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
