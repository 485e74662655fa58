package org.baseline.system.support;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.baseline.localnet.LocalFailure;

/** Waits for the nodes. The limit is there to end a broken test, not to measure anything. */
public final class Waiting {
  private Waiting() {}

  /** Repeats the assertions until they pass. An answer with the wrong status is a failed one. */
  public static void eventually(ThrowingRunnable assertions) {
    patiently()
        .untilAsserted(
            () -> {
              try {
                assertions.run();
              } catch (LocalFailure e) {
                throw new AssertionError(e.getMessage(), e);
              }
            });
  }

  /** The first value read that meets the condition. */
  public static <T> T until(Callable<T> reading, Predicate<? super T> condition) {
    return patiently().until(reading, condition);
  }

  public static ConditionFactory patiently() {
    return Awaitility.await()
        .atMost(Duration.ofMinutes(2))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(150))
        .pollInSameThread();
  }
}
