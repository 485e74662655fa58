package org.baseline.claims;

import java.util.List;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** A part of a list. */
record CursorPage<T>(List<T> data, Pagination pagination) {
  /** The cursor leads to the next part, and is null after the last. */
  @CamelCase
  record Pagination(@Nullable String cursor, boolean hasMore, long total) {}
}
