package org.baseline.entity;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * An entity type as a user sent it. What is left out stays.
 *
 * @param styleId 0 for none
 * @param workstepId the workstep to whose model it is to be bound
 */
record TypeDraft(
    @Nullable String name,
    @Nullable String description,
    @Nullable ObjectNode defaults,
    @Nullable ObjectNode schema,
    @Nullable Boolean strict,
    @Nullable Long styleId,
    @Nullable UUID workstepId,
    @Nullable List<String> importKey) {}
