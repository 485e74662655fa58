package org.baseline.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on the replica that submitted them, straight from memory. Their rows fall due a little
 * later, so whatever is not done by then goes to the broker like any other job.
 */
@ApplicationScoped
class LocalJobs {
  /** Longer than the relay takes to delete the row of one that is done. */
  static final Duration HEAD_START = Duration.ofSeconds(20);

  private static final int MOST_WAITING = 256;

  @Inject JobRunner runner;
  @Inject JobRelay relay;
  @Inject GracefulStop stop;
  @Inject Transactions transactions;
  @Inject Loops loops;

  private final BlockingQueue<StoredJob> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private volatile @Nullable Loop worker;

  void start(@Observes NodeStarted started) {
    worker = loops.start("local jobs", Duration.ofSeconds(1), this::work);
  }

  void runAfterCommit(StoredJob job) {
    transactions.afterCommit(
        () -> {
          Loop running = worker;
          if (waiting.offer(job) && running != null) {
            running.wake();
          }
        });
  }

  private void work() {
    while (!waiting.isEmpty() && stop.jobs().enter()) {
      try {
        StoredJob job = waiting.remove();
        if (runner.attempt(job)) {
          relay.removeLater(job.id());
        }
      } finally {
        stop.jobs().leave();
      }
    }
  }
}
