package org.baseline.mapping;

import java.util.List;
import java.util.UUID;

/**
 * An organization is about to replace a mapping's models with these. An observer that cannot work
 * with them throws a refusal.
 */
public record ModelsChanging(UUID organizationId, List<MappingModel> models) {}
