package org.baseline.platform;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A task that runs again and again: when woken, or at the latest after its interval. */
public final class Loop {
  private final RepeatedTask task;
  private final Duration interval;
  private final Semaphore wakeUps = new Semaphore(0);

  Loop(RepeatedTask task, Duration interval) {
    this.task = task;
    this.interval = interval;
  }

  public void wake() {
    wakeUps.release();
  }

  public void stop() {
    task.stop();
    wake();
  }

  void run(Duration pause) {
    try {
      Thread.sleep(pause);
      while (!task.isStopped()) {
        task.attempt();
        if (wakeUps.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
