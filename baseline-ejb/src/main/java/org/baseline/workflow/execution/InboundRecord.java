package org.baseline.workflow.execution;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A record from a system of record, to be baselined wherever it belongs.
 *
 * @param id the record's id in that system
 * @param messageId makes a repeat of the same message harmless
 */
public record InboundRecord(
    String id,
    String type,
    JsonNode payload,
    @Nullable UUID baselineId,
    @Nullable String messageId,
    @Nullable UUID workgroupId,
    @Nullable UUID workflowId,
    List<Address> recipients) {
  InboundRecord as(String otherMessageId) {
    return new InboundRecord(
        id, type, payload, baselineId, otherMessageId, workgroupId, workflowId, recipients);
  }
}
