package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Gives each system that has notices due threads of its own, so one that hangs delays no other. A
 * thread lives only while its system has work.
 */
@ApplicationScoped
class Dispatcher {
  private static final Duration TICK = Duration.ofMillis(250);

  /** A full lane may be another replica's, which tells no one here when it has room. */
  private static final Duration WHILE_FULL = Duration.ofSeconds(1);

  private static final int WIDEST_LANE = 16;

  @Inject LaneRepository lanes;
  @Inject DeliveryRepository deliveries;
  @Inject Deliverer deliverer;
  @Inject Connectors connectors;
  @Inject Loops loops;
  @Inject GracefulStop stop;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private final Recheck recheck = new Recheck();
  private final Map<SystemKey, Integer> workers = new ConcurrentHashMap<>();
  private volatile @Nullable Loop loop;

  void start(@Observes NodeStarted started) {
    loop = loops.start("deliveries", TICK, () -> recheck.runIfDue(this::dispatch));
    loops.schedule(
        "orphaned deliveries",
        Duration.ofHours(1),
        () -> transactions.inNewTransaction(deliveries::removeOrphans));
  }

  void wakeAfterCommit() {
    transactions.afterCommit(this::wake);
  }

  private void wake() {
    recheck.now();
    Loop running = loop;
    if (running != null) {
      running.wake();
    }
  }

  private void dispatch() {
    Instant now = clock.instant();
    for (LaneRepository.Waiting lane :
        transactions.inNewTransaction(() -> lanes.waiting(now, WIDEST_LANE))) {
      if (lane.at().isAfter(now)) {
        recheck.within(Duration.between(now, lane.at()));
        continue;
      }
      int width = lane.failing() ? 1 : connectors.of(lane.type()).mostAtOnce();
      int room = width - Math.max(lane.busy(), workers.getOrDefault(lane.system(), 0));
      for (int i = 0; i < Math.min(room, lane.due()); i++) {
        startWorker(lane.system());
      }
      recheck.within(WHILE_FULL);
    }
  }

  private void startWorker(SystemKey system) {
    var worked = new AtomicBoolean();
    Runnable leave =
        () -> workers.computeIfPresent(system, (_, count) -> count == 1 ? null : count - 1);
    workers.merge(system, 1, Integer::sum);
    try {
      loops.drain(
          "deliveries to " + system.id(),
          () -> {
            boolean delivered = deliverNext(system);
            worked.compareAndSet(false, delivered);
            return delivered;
          },
          () -> {
            leave.run();
            // One that found nothing must not be started again at once, over and over.
            if (worked.get()) {
              wake();
            } else {
              recheck.within(TICK);
            }
          });
    } catch (RuntimeException e) {
      leave.run();
      throw e;
    }
  }

  private boolean deliverNext(SystemKey system) {
    if (!stop.jobs().enter()) {
      return false;
    }
    try {
      return deliverer.deliverNext(system);
    } finally {
      stop.jobs().leave();
    }
  }
}
