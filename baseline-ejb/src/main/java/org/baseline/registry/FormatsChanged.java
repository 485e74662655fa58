package org.baseline.registry;

import java.util.UUID;
import org.baseline.platform.Address;

/** A partner's node states other formats than before; fired with no transaction open. */
public record FormatsChanged(UUID organizationId, Address partner) {}
