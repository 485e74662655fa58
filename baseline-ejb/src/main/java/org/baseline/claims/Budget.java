package org.baseline.claims;

import java.time.Duration;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** How many requests, and how long, an evaluation may take. It decides no result. */
final class Budget {
  private final Duration time;
  private final long start = System.nanoTime();
  private long requests;

  Budget(long requests, Duration time) {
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

  Duration spent() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
