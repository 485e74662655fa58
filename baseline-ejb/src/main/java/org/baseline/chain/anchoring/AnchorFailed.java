package org.baseline.chain.anchoring;

import java.util.UUID;

/** Steps given to {@link Anchors} cannot go in. Fired in a transaction, at least once. */
public record AnchorFailed(UUID organizationId, UUID reference, String reason) {}
