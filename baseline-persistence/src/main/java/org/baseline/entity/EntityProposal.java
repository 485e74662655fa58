package org.baseline.entity;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A change to a baselined entity that this organization asked for, and what became of it.
 *
 * @param patch what the user changed, to be laid over whatever is agreed when its turn comes
 * @param tags for the entity, if this proposal creates it
 */
record EntityProposal(
    UUID executionId,
    UUID instanceId,
    String entityId,
    UUID recordKey,
    ObjectNode patch,
    List<Long> tags,
    String status,
    @Nullable String reason,
    Instant createdAt) {

  static final String OPEN = "proposed";
}
