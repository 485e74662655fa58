package org.baseline.messaging;

import java.util.UUID;
import org.baseline.platform.Address;

/** The way from one of our organizations to one recipient. */
record Route(UUID organizationId, Address recipient) {}
