package org.baseline.delivery;

import java.time.Instant;
import java.util.UUID;

/**
 * A notice that one system has yet to take, leased for one attempt.
 *
 * @param id the {@code webhook-id} of every attempt
 * @param busyUntil the end of the lease, which also tells it from the next
 */
@SuppressWarnings("ArrayRecordComponent") // The payload is only passed on.
record PendingDelivery(
    UUID id, Line line, int position, byte[] sealedPayload, boolean prepared, Instant busyUntil) {
  /** The notices of one instance for one system, which go strictly one after another. */
  record Line(UUID organizationId, UUID systemId, UUID instanceId) {
    SystemKey system() {
      return new SystemKey(organizationId, systemId);
    }
  }
}
