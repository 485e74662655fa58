package org.baseline.platform;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A task that runs again and again: when woken, or at the latest after its interval. */
public final class Loop {
  private static final Logger LOG = Logger.getLogger(Loop.class.getName());

  private final String name;
  private final Duration interval;
  private final Runnable task;
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile boolean stopped;
  private @Nullable String trouble;

  Loop(String name, Duration interval, Runnable task) {
    this.name = name;
    this.interval = interval;
    this.task = task;
  }

  public void wake() {
    wakeUps.release();
  }

  public void stop() {
    stopped = true;
    wake();
  }

  void run(Duration pause) {
    try {
      Thread.sleep(pause);
      while (!stopped) {
        attempt();
        if (wakeUps.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** An outage is logged when it begins, changes its cause or ends, not at every turn. */
  private void attempt() {
    try {
      task.run();
      if (trouble != null) {
        LOG.info(() -> name + " works again");
      }
      trouble = null;
    } catch (RuntimeException e) {
      String cause = e.toString().replaceAll("\\S*\\d\\S*", "");
      LOG.log(
          cause.equals(trouble) || stopped ? Level.FINE : Level.WARNING,
          name + " failed and will retry",
          e);
      trouble = cause;
    }
  }
}
