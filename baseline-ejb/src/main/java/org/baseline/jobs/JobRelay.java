package org.baseline.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.baseline.messaging.broker.OwnBroker;
import org.baseline.nats.Publication;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** Puts the ids of jobs on the broker as they fall due. */
@ApplicationScoped
class JobRelay {
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final Duration LOSS_CHECK = Duration.ofSeconds(10);
  private static final Duration LONGEST_TIMER = Duration.ofMinutes(1);
  private static final int BATCH = 64;

  @Inject StoredJobs jobs;
  @Inject OwnBroker own;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  private final BlockingQueue<UUID> done = new LinkedBlockingQueue<>();
  private final Recheck table = new Recheck(LOSS_CHECK);
  private final Recheck losses = new Recheck(LOSS_CHECK);
  private volatile @Nullable Loop relay;

  void start(@Observes NodeStarted started) {
    relay = loops.start("job relay", POLL, this::drain);
  }

  /** A long delay is left to the poll, which adds little to it. */
  void wakeAfterCommit(Duration delay) {
    Loop running = relay;
    if (running == null || delay.compareTo(LONGEST_TIMER) > 0) {
      return;
    }
    var timer =
        CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, Runnable::run);
    Runnable wake =
        () -> {
          table.now();
          running.wake();
        };
    transactions.afterCommit(delay.isPositive() ? () -> timer.execute(wake) : wake);
  }

  /** Has the row of a finished job deleted with others, before any more jobs are announced. */
  void removeLater(UUID id) {
    done.add(id);
  }

  private void drain() {
    if (own.isConnected()) {
      table.runIfDue(this::relayAll);
    }
  }

  private void relayAll() {
    boolean more = true;
    while (more) {
      more = transactions.inNewTransaction(this::relayBatch);
    }
  }

  /** Says whether more may be due. */
  private boolean relayBatch() {
    var finished = new ArrayList<UUID>();
    done.drainTo(finished);
    jobs.removeAll(finished);
    losses.runIfDue(this::requeueLost);
    List<StoredJob> batch = jobs.claimDue(BATCH);
    int stored = own.connection().publish(batch.stream().map(this::announcement).toList());
    batch.subList(0, stored).forEach(StoredJob::queued);
    return batch.size() == BATCH || stored < batch.size();
  }

  private Publication announcement(StoredJob job) {
    return new Publication(
        own.queues().jobSubject(job.lane()), job.id().toString().getBytes(UTF_8));
  }

  /**
   * A job stays on its queue until its row changes, so an empty queue has lost those marked queued.
   */
  private void requeueLost() {
    Instant before = clock.instant().minus(LOSS_CHECK);
    jobs.unqueue(
        Stream.of(Lane.values())
            .filter(lane -> own.connection().depth(own.queues().jobs(lane)) == 0)
            .toList(),
        before);
  }
}
