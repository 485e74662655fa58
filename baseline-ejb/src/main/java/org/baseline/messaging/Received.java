package org.baseline.messaging;

import java.util.UUID;
import org.baseline.platform.Address;

/** A message for one of our organizations. The sender is authentic, but may be anybody. */
public record Received<M extends Message>(UUID organizationId, Address sender, M message) {}
