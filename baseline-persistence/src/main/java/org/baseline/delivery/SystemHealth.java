package org.baseline.delivery;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a system is doing.
 *
 * @param disabledBecause null while it is enabled
 * @param pausedUntil what its last {@code Retry-After} asked for, until that time has passed
 * @param lastSuccessAt when it last took a notice
 * @param lastCollectedAt when the node last finished looking for records in it
 * @param backlog how many notices it has yet to take
 * @param failures newest first
 */
public record SystemHealth(
    boolean enabled,
    @Nullable String disabledBecause,
    @Nullable Instant pausedUntil,
    @Nullable Instant lastSuccessAt,
    @Nullable Instant lastCollectedAt,
    long backlog,
    @Nullable Instant backlogSince,
    List<SystemFailure> failures) {
  /** One reason, however often it came. */
  public record SystemFailure(String reason, long times, Instant lastAt) {}
}
