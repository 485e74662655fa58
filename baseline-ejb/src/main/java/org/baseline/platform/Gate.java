package org.baseline.platform;

import java.time.Duration;
import java.time.Instant;

/** Counts the work that is under way, and can be closed to more. */
public final class Gate {
  private int inside;
  private boolean closed;

  /** If this says true, the caller must {@link #leave}. */
  public synchronized boolean enter() {
    if (!closed) {
      inside++;
    }
    return !closed;
  }

  public synchronized void leave() {
    inside--;
    notifyAll();
  }

  /** Lets no more in, and says how many are still inside when all have left or the time is up. */
  synchronized int close(Instant deadline) throws InterruptedException {
    closed = true;
    while (inside > 0 && Instant.now().isBefore(deadline)) {
      wait(Math.max(1, Duration.between(Instant.now(), deadline).toMillis()));
    }
    return inside;
  }
}
