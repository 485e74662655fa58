package org.baseline.attachments;

import java.util.UUID;

/** An execution that waits for a file, or needs one that is not kept for good yet. */
public record Claimant(UUID organizationId, UUID instanceId, UUID executionId) {}
