package org.baseline.mapping;

import java.util.UUID;

/** A mapping as it stood when a workflow that uses it was deployed. */
public record SharedMapping(UUID id, UUID authorId, MappingContent content) {}
