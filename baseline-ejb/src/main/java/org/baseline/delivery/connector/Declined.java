package org.baseline.delivery.connector;

import java.io.IOException;
import java.time.Duration;

/** A system has answered that it does not take a notice, and what it wants instead. */
public final class Declined extends IOException {
  private final boolean gone;
  private final Duration pause;

  private Declined(String reason, boolean gone, Duration pause) {
    super(reason);
    this.gone = gone;
    this.pause = pause;
  }

  /** It wants no more, and is disabled. */
  public static Declined forGood(String reason) {
    return new Declined(reason, true, Duration.ZERO);
  }

  /** It wants nothing for so long. */
  public static Declined forNow(String reason, Duration pause) {
    return new Declined(reason, false, pause);
  }

  public boolean isGone() {
    return gone;
  }

  public Duration pause() {
    return pause;
  }
}
