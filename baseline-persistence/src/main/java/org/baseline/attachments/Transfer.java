package org.baseline.attachments;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * How far an attachment has come.
 *
 * @param mustBeCharged whether fetching it would take room that it has not been given yet
 * @param asked null until a partner is asked for it
 */
record Transfer(boolean complete, boolean mustBeCharged, @Nullable Asked asked) {
  /**
   * Who is asked, and for the sake of which execution.
   *
   * @param advancedAt when the source was first asked, or last completed a part
   */
  record Asked(Address source, UUID instanceId, UUID executionId, Instant advancedAt) {
    Asked at(Instant time) {
      return new Asked(source, instanceId, executionId, time);
    }
  }
}
