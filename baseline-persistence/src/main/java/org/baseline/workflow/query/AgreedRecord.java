package org.baseline.workflow.query;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.RecordLabel;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A record that all parties have signed, with where its execution stands now. */
public record AgreedRecord(
    UUID instanceId,
    UUID executionId,
    @Nullable String businessId,
    JsonNode content,
    String commitment,
    Address proposer,
    Instant proposedAt,
    String status,
    @Nullable RecordLabel label) {}
