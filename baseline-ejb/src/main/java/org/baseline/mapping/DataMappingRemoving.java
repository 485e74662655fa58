package org.baseline.mapping;

import java.util.UUID;

/** A data mapping is about to be deleted. An observer that depends on it throws a refusal. */
public record DataMappingRemoving(UUID organizationId, UUID id) {}
