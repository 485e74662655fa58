package org.baseline.entity;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How entities are to be shown.
 *
 * @param point null for their default values
 * @param styleId null for no look, and {@link #USUAL_STYLE} for that of each entity's type
 */
record Viewpoint(@Nullable Instant point, @Nullable Long styleId) {
  static final long USUAL_STYLE = 0;
}
