package org.baseline.platform;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Waits for something that another thread, or another instance on the database, brings about. */
public final class Polling {
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 200;

  private Polling() {}

  /** Asks until there is an answer, or gives none when the patience runs out. */
  public static <T> Optional<T> until(Duration patience, Supplier<Optional<T>> question) {
    long deadline = System.nanoTime() + patience.toNanos();
    long pause = FIRST_PAUSE_MILLIS;
    Optional<T> answer = question.get();
    while (answer.isEmpty() && System.nanoTime() - deadline < 0) {
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return answer;
      }
      pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS);
      answer = question.get();
    }
    return answer;
  }
}
