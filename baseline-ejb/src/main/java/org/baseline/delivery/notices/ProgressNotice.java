package org.baseline.delivery.notices;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.UUID;
import org.baseline.delivery.SystemEvent;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.RecordProgressed;
import org.baseline.workflow.query.LabelView;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The body of a webhook about a record that awaits approval, is rejected or is final. */
public record ProgressNotice(int version, String type, Instant timestamp, Data data) {
  /** Only what awaits approval has the record, so that nothing else can be booked by mistake. */
  @Schema(name = "ProgressNoticeData")
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Data(
      UUID organizationId,
      UUID workgroupId,
      UUID workflowId,
      UUID instanceId,
      UUID workstepId,
      String workstepName,
      UUID executionId,
      @Nullable Integer position,
      String type,
      @Nullable String businessId,
      Address proposer,
      @Nullable String commitment,
      @JsonUnwrapped LabelView label,
      @Nullable JsonNode record,
      @Nullable String reason) {}

  public static SystemEvent eventOf(RecordProgressed progress) {
    return switch (progress.stage()) {
      case AWAITING_APPROVAL -> SystemEvent.RECORD_AWAITING_APPROVAL;
      case REJECTED -> SystemEvent.RECORD_REJECTED;
      case FINAL -> SystemEvent.RECORD_FINAL;
    };
  }

  public static ProgressNotice of(RecordProgressed progress) {
    SystemEvent event = eventOf(progress);
    return new ProgressNotice(
        1,
        event.wireName(),
        Instant.now(),
        new Data(
            progress.organizationId(),
            progress.workgroupId(),
            progress.workflowId(),
            progress.instanceId(),
            progress.workstepId(),
            progress.workstepName(),
            progress.executionId(),
            progress.position(),
            progress.type(),
            progress.businessId(),
            progress.proposer(),
            progress.commitment(),
            LabelView.of(progress.label()),
            event == SystemEvent.RECORD_AWAITING_APPROVAL ? progress.record() : null,
            event == SystemEvent.RECORD_REJECTED ? progress.reason() : null));
  }
}
