package org.baseline.identity;

import java.util.UUID;

/** Fired in the transaction that gives an organization another name. */
public record OrganizationRenamed(UUID organizationId, String name) {}
