package org.baseline.receivable;

import java.util.UUID;

/**
 * A token has moved, or its record has lost or regained its finality. Fired under the instance's
 * lock, and only if the organization sees the record and its workflow is not held.
 *
 * @param serial counts these events for the receivable
 */
public record ReceivableChanged(UUID organizationId, long serial, ReceivableView receivable) {}
