package org.baseline.identity;

import java.util.UUID;

/** Fired in the transaction that creates an organization, once it has its keys. */
public record OrganizationCreated(UUID organizationId, String name) {}
