package org.baseline.identity;

import java.util.UUID;

/** Fired in the transaction that takes an admin's role away. They may have kept tokens they saw. */
public record AdminSteppedDown(UUID organizationId) {}
