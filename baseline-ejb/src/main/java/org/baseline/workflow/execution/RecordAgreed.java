package org.baseline.workflow.execution;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All parties have signed a record that this organization may see. Fired once, in the transaction
 * that makes it so.
 *
 * @param position rises within an instance; records of steps that it takes no part in leave gaps
 * @param type the type of the step's model
 * @param proposedAt the same on every node, and strictly rising within an instance
 * @param label null in format 1
 */
public record RecordAgreed(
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
    JsonNode record,
    String commitment,
    Address proposer,
    Instant proposedAt,
    @Nullable RecordLabel label) {}
