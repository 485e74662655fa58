package org.baseline.workflow.protocol.state;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * How sure this party is that it has the instance's whole history, and whom it has helped to
 * theirs.
 *
 * @param headReadAt when the Shield's head was last read
 * @param leafInDoubt whether the tree has a state of ours that the head did not bear out
 * @param recapsWaiting whether partners have told of steps that are not taken yet
 * @param recapped when each partner was last sent steps that it lacked
 */
public record Recovery(
    Standing standing,
    @Nullable Instant headReadAt,
    boolean leafInDoubt,
    boolean recapsWaiting,
    Map<Address, Instant> recapped) {

  public static final Recovery NONE = new Recovery(Standing.CURRENT, null, false, false, Map.of());

  /** Ours, against the Shield's head. */
  public enum Standing {
    CURRENT,
    /** A backup was restored, and the head has not been read since. */
    UNCHECKED,
    /** The head is a state outside our history. */
    BEHIND
  }

  public Recovery {
    recapped = Map.copyOf(recapped);
  }

  public Recovery with(Standing other, @Nullable Instant readAt) {
    return new Recovery(other, readAt, leafInDoubt, recapsWaiting, recapped);
  }

  public Recovery withLeafInDoubt(boolean inDoubt) {
    return new Recovery(standing, headReadAt, inDoubt, recapsWaiting, recapped);
  }

  public Recovery withRecapsWaiting(boolean waiting) {
    return new Recovery(standing, headReadAt, leafInDoubt, waiting, recapped);
  }

  public Recovery afterRecapTo(Address partner, Instant now) {
    var times = new HashMap<>(recapped);
    times.put(partner, now);
    return new Recovery(standing, headReadAt, leafInDoubt, recapsWaiting, times);
  }
}
