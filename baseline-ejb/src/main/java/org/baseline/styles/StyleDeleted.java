package org.baseline.styles;

import java.util.UUID;

/** Fired in the transaction that deletes a style. */
public record StyleDeleted(UUID organizationId, long styleId) {}
