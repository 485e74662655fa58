package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.delivery.connector.Round;
import org.baseline.delivery.network.SystemNetwork;
import org.baseline.messaging.Failure;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Recheck;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;

/**
 * Has connectors look for records in their systems. Each round has a thread of its own, and a lease
 * that keeps other replicas out.
 */
@ApplicationScoped
class Collector {
  private static final Logger LOG = Logger.getLogger(Collector.class.getName());
  private static final Duration TICK = Duration.ofMillis(250);

  /** A server may lock an account that keeps failing to log in, so the pause doubles this often. */
  private static final int MOST_DOUBLINGS = 5;

  @Inject LaneRepository lanes;
  @Inject HealthRepository health;
  @Inject SystemRepository systems;
  @Inject Connectors connectors;
  @Inject SystemNetwork network;
  @Inject Loops loops;
  @Inject GracefulStop stop;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private final Recheck recheck = new Recheck();
  private final Set<SystemKey> underWay = ConcurrentHashMap.newKeySet();

  void checkSettings(@Observes NodeStarting starting) {
    if (!Setting.DELIVERY_POLL.duration().isPositive()) {
      throw Setting.DELIVERY_POLL.wrong("must be more than nothing");
    }
  }

  void start(@Observes NodeStarted started) {
    loops.start("collection", TICK, () -> recheck.runIfDue(this::startDueRounds));
  }

  /** Has a round begin once the caller's transaction has committed. */
  void collectSoon(SystemKey system) {
    lanes.collectNow(system);
    transactions.afterCommit(recheck::now);
  }

  private void startDueRounds() {
    Instant now = clock.instant();
    for (var next :
        transactions.inNewTransaction(() -> lanes.nextRounds(connectors.thatCollect()))) {
      if (next.at().isAfter(now)) {
        recheck.within(Duration.between(now, next.at()));
      } else if (underWay.add(next.system())) {
        startRound(next.system());
      }
    }
  }

  private void startRound(SystemKey system) {
    Runnable leave =
        () -> {
          underWay.remove(system);
          recheck.now();
        };
    try {
      loops.drain(
          "collection from " + system.id(),
          () -> {
            if (stop.jobs().enter()) {
              try {
                collect(system);
              } finally {
                stop.jobs().leave();
              }
            }
            return false;
          },
          leave);
    } catch (RuntimeException e) {
      leave.run();
      throw e;
    }
  }

  private void collect(SystemKey key) {
    var round = new TimedRound(key, clock.instant());
    Instant lease = round.deadline().plus(Deliverer.MARGIN).truncatedTo(ChronoUnit.MICROS);
    Optional<Integer> failedBefore =
        transactions.inNewTransaction(() -> lanes.leaseRound(key, clock.instant(), lease));
    if (failedBefore.isEmpty()) {
      return;
    }
    int failed = run(key, round) ? 0 : failedBefore.get() + 1;
    Duration pause =
        failed == 0 && round.cutShort
            ? Duration.ZERO
            : Setting.DELIVERY_POLL.duration().multipliedBy(1L << Math.min(failed, MOST_DOUBLINGS));
    Instant now = clock.instant();
    transactions.inNewTransaction(() -> lanes.endRound(key, lease, failed, now, now.plus(pause)));
  }

  private boolean run(SystemKey key, Round round) {
    String cause;
    try {
      SystemOfRecord system =
          transactions.inNewTransaction(() -> systems.get(key.organizationId(), key.id()));
      connectors.of(system.profile().type()).collect(connectors.open(system), round);
      return true;
    } catch (IOException e) {
      cause = String.valueOf(e.getMessage());
    } catch (RuntimeException | StackOverflowError | LinkageError thrown) {
      Failure failure = Failure.of(thrown);
      if (failure instanceof Failure.Unexpected) {
        LOG.log(Level.WARNING, "collecting from system " + key.id() + " failed", thrown);
      }
      cause = failure.reason();
    }
    round.failed("collecting failed: " + cause);
    return false;
  }

  private final class TimedRound implements Round {
    private final SystemKey system;
    private final Instant start;
    private boolean cutShort;

    TimedRound(SystemKey system, Instant start) {
      this.system = system;
      this.start = start;
    }

    @Override
    public Instant deadline() {
      return start.plus(network.timeout());
    }

    /** The second half is left for the last item to finish in. */
    @Override
    public boolean hasTime() {
      cutShort = clock.instant().isAfter(start.plus(network.timeout().dividedBy(2)));
      return !cutShort;
    }

    @Override
    public void failed(String reason) {
      Instant now = clock.instant();
      transactions.inNewTransaction(
          () -> {
            if (lanes.lock(system, now).isPresent()) {
              health.addFailure(system, reason, now);
            }
          });
    }
  }
}
