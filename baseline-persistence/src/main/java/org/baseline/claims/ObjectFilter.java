package org.baseline.claims;

import java.time.Instant;
import org.baseline.claims.model.Qualification;
import org.baseline.platform.Refusal;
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
    @Nullable Instant createdBefore) {

  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  ObjectFilter {
    requireStorable("createdAfter", createdAfter);
    requireStorable("createdBefore", createdBefore);
  }

  private static void requireStorable(String field, @Nullable Instant time) {
    if (time != null && (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST))) {
      throw Refusal.invalid(field, field + " must be in the years 1970 to 9999");
    }
  }
}
