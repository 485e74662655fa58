package org.baseline.compatibility;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** The limit is there to end a broken test, not to measure anything. */
final class Waiting {
  private Waiting() {}

  static void eventually(ThrowingRunnable assertions) {
    Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(3))
        .untilAsserted(assertions);
  }
}
