package org.baseline.localnet;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for a condition in another process, which can only be polled. */
public final class Patience {
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 150;

  private Patience() {}

  /** Whether the condition came true within the limit. */
  public static boolean within(Duration limit, BooleanSupplier condition) {
    long deadline = System.nanoTime() + limit.toNanos();
    long pause = FIRST_PAUSE_MILLIS;
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        throw LocalFailure.interrupted(e);
      }
      pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
    }
    return true;
  }

  public static void await(String what, Duration limit, BooleanSupplier condition) {
    if (!within(limit, condition)) {
      throw new LocalFailure("gave up after " + limit.toSeconds() + " s of waiting for " + what);
    }
  }
}
