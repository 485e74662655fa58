package org.baseline.platform;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A task that runs again and again: when woken, or at the latest after its interval. */
public final class Loop {
  private static final Logger LOG = Logger.getLogger(Loop.class.getName());

  private final String name;
  private final Duration interval;
  private final Runnable task;
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile boolean stopped;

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

  void run() {
    boolean failing = false;
    try {
      while (!stopped) {
        failing = !attempt(failing);
        if (wakeUps.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** An outage is logged when it begins and when it ends, not at every turn. */
  private boolean attempt(boolean failing) {
    try {
      task.run();
      if (failing) {
        LOG.info(() -> name + " works again");
      }
      return true;
    } catch (RuntimeException e) {
      LOG.log(failing || stopped ? Level.FINE : Level.WARNING, name + " failed and will retry", e);
      return false;
    }
  }
}
