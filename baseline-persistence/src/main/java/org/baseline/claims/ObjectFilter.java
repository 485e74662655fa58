package org.baseline.claims;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which objects to list; what is null does not narrow the list.
 *
 * @param subject a subject's id, or its address or hash
 * @param blockFrom with {@code blockTo}, the blocks that a claim's own range must lie within
 */
record ObjectFilter(
    @Nullable String predicate,
    @Nullable String subject,
    @Nullable String chain,
    @Nullable Qualification qualification,
    @Nullable Long blockFrom,
    @Nullable Long blockTo,
    @Nullable Instant createdAfter,
    @Nullable Instant createdBefore) {}
