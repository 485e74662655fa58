package org.baseline.delivery;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.RecordAgreed;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The body of a webhook, in the shape that Standard Webhooks recommends. */
record RecordNotice(int version, String type, Instant timestamp, Data data) {
  record Data(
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
      JsonNode record) {}

  static RecordNotice of(RecordAgreed agreed) {
    return new RecordNotice(
        1,
        "record.agreed",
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
            agreed.record()));
  }
}
