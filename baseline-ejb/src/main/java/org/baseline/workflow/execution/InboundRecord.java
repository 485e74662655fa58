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
 * @param opening for an instance that it would open; one that it continues must agree with them
 * @param position where the instance must stand
 */
public record InboundRecord(
    String id,
    String type,
    JsonNode payload,
    @Nullable UUID baselineId,
    @Nullable String messageId,
    @Nullable UUID workgroupId,
    @Nullable UUID workflowId,
    List<Address> recipients,
    OpeningTerms opening,
    @Nullable Integer position) {
  InboundRecord as(String otherMessageId) {
    return new InboundRecord(
        id,
        type,
        payload,
        baselineId,
        otherMessageId,
        workgroupId,
        workflowId,
        recipients,
        opening,
        position);
  }
}
