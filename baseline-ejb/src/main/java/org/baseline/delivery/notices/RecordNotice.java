package org.baseline.delivery.notices;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.UUID;
import org.baseline.delivery.SystemEvent;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.query.LabelView;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The body of a webhook, in the shape that Standard Webhooks recommends. */
public record RecordNotice(int version, String type, Instant timestamp, Data data) {
  /** A record that is agreed, or that was. */
  @Schema(name = "RecordNoticeData")
  public record Data(
      UUID organizationId,
      UUID workgroupId,
      UUID workflowId,
      UUID instanceId,
      UUID workstepId,
      String workstepName,
      UUID executionId,
      int position,
      String type,
      @Nullable String businessId,
      Address proposer,
      String commitment,
      @JsonUnwrapped LabelView label,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable JsonNode record,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String reason) {}

  public static RecordNotice agreed(RecordAgreed agreed) {
    return of(SystemEvent.RECORD_AGREED.wireName(), agreed, agreed.record(), null);
  }

  /** It leaves the record out, so that a receiver that reads no types has nothing to book. */
  public static RecordNotice overturned(RecordAgreed agreed, String reason) {
    return of("record.overturned", agreed, null, reason);
  }

  public static RecordNotice corrected(RecordAgreed agreed, String reason) {
    return of(SystemEvent.RECORD_CORRECTED.wireName(), agreed, null, reason);
  }

  private static RecordNotice of(
      String type, RecordAgreed agreed, @Nullable JsonNode record, @Nullable String reason) {
    return new RecordNotice(
        1,
        type,
        Instant.now(),
        new Data(
            agreed.organizationId(),
            agreed.workgroupId(),
            agreed.workflowId(),
            agreed.instanceId(),
            agreed.workstepId(),
            agreed.workstepName(),
            agreed.executionId(),
            agreed.position(),
            agreed.type(),
            agreed.businessId(),
            agreed.proposer(),
            agreed.commitment(),
            LabelView.of(agreed.label()),
            record,
            reason));
  }
}
