package org.baseline.messaging;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;

/**
 * A message for one of our organizations. The sender is authentic, but may be anybody.
 *
 * @param arrivedAt when all of it was in the inbox on our broker, however much later it is handled
 */
public record Received<M extends Message>(
    UUID organizationId, Address sender, M message, Instant arrivedAt) {}
