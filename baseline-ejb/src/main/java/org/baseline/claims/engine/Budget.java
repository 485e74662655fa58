package org.baseline.claims.engine;

import java.time.Duration;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** How many requests, and how long, an evaluation may take. It decides no result. */
public final class Budget {
  private final Duration time;
  private final long start = System.nanoTime();
  private long requests;

  public Budget(long requests, Duration time) {
    this.requests = requests;
    this.time = time;
  }

  void spend() {
    if (requests-- <= 0 || spent().compareTo(time) >= 0) {
      throw new Refusal(
          ErrorCode.CONSTRUCTION_TIMEOUT,
          "the evidence was not gathered within "
              + time.toSeconds()
              + " s; narrow the blocks or the scope");
    }
  }

  public Duration spent() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
