package org.baseline.messaging.outbox;

import java.util.UUID;
import org.baseline.platform.Address;

/** The way from one of our organizations to one recipient. */
public record Route(UUID organizationId, Address recipient) {}
