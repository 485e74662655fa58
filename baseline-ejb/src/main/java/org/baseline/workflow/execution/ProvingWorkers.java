package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;

/** Prove the queued records. They find their work in the database, so no broker can lose it. */
@ApplicationScoped
class ProvingWorkers {
  private static final Logger LOG = Logger.getLogger(ProvingWorkers.class.getName());

  /** They are woken by each commit that gives them work, and by {@link Timers} for the rest. */
  private static final Duration UNWOKEN = Duration.ofMinutes(10);

  @Inject DueInstances due;
  @Inject InstanceWriter writer;
  @Inject StepProver prover;
  @Inject Transactions transactions;
  @Inject GracefulStop stop;
  @Inject Loops loops;
  @Inject Clock clock;

  private final FairTurns turns = new FairTurns();

  /** One for each commit that has made an instance due, so that no worker looks in vain. */
  private final Semaphore announced = new Semaphore(0);

  /** Whether instances may be due that no commit has announced here. */
  private volatile boolean backlog = true;

  private volatile List<Loop> workers = List.of();

  void start(@Observes NodeStarted started) {
    workers =
        IntStream.rangeClosed(1, Setting.MESSAGING_SLOW_WORKERS.positive())
            .mapToObj(number -> loops.start("proving " + number, UNWOKEN, this::work))
            .toList();
  }

  void onWork(@Observes ProvingDue work) {
    transactions.afterCommit(
        () -> {
          announced.release();
          workers.forEach(Loop::wake);
        });
  }

  void wake() {
    backlog = true;
    workers.forEach(Loop::wake);
  }

  private void work() {
    while ((announced.tryAcquire() || backlog) && stop.jobs().enter()) {
      try {
        if (!proveNext()) {
          backlog = false;
        }
      } finally {
        stop.jobs().leave();
      }
    }
  }

  /** Says whether an instance was due. */
  private boolean proveNext() {
    var chosen = new AtomicReference<InstanceKey>();
    try {
      transactions.inNewTransaction(() -> lease(chosen)).ifPresent(prover::prove);
    } catch (RuntimeException e) {
      InstanceKey key = chosen.get();
      if (key == null) {
        throw e;
      }
      due.putOff(key, clock.instant());
      LOG.log(Level.WARNING, e, () -> "cannot prove for instance " + key.instanceId() + " now");
    }
    return chosen.get() != null;
  }

  private Optional<StepProver.Task> lease(AtomicReference<InstanceKey> chosen) {
    Instant now = clock.instant();
    for (DueInstances.Line line : turns.inOrder(due.linesToProve(now))) {
      Optional<StoredInstance> first = due.lockFirstToProve(line, now);
      if (first.isPresent()) {
        turns.served(line);
        chosen.set(InstanceKey.of(first.get()));
        LockedInstance locked = writer.holding(first.get());
        return StepProver.Task.in(locked, writer.apply(locked, prover.newLease()));
      }
    }
    return Optional.empty();
  }
}
