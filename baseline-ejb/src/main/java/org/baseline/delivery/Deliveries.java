package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.jobs.JobHandler;
import org.baseline.messaging.DeadLetters;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.vault.Sealer;

/**
 * Keeps each instance's notices in line for each system. Only the first of a line is due, and its
 * end makes the next so; while it is retried or is a dead letter, the others wait.
 */
@ApplicationScoped
@Transactional
class Deliveries implements JobHandler<Deliver> {
  private static final Logger LOG = Logger.getLogger(Deliveries.class.getName());

  /** A delivery that is leased for one call. */
  record Attempt(SystemOfRecord system, PendingDelivery delivery) {}

  @Inject SystemRepository systems;
  @Inject DeliveryRepository deliveries;
  @Inject LaneRepository lanes;
  @Inject HealthRepository health;
  @Inject Connectors connectors;
  @Inject DeadLetters deadLetters;
  @Inject Dispatcher dispatcher;
  @Inject Locks locks;
  @Inject Sealer sealer;
  @Inject Clock clock;

  /** A notice can come twice, as when a reorg takes a step back and forth; it waits only once. */
  void enqueue(PendingDelivery.Line line, UUID id, int position, Record notice) {
    lock(line);
    byte[] payload = sealer.seal(Json.MAPPER.writeValueAsBytes(notice), purpose(id));
    deliveries.append(line, id, position, payload, clock.instant());
    dispatcher.wakeAfterCommit();
  }

  /** Spares a system that is behind from booking what it would have to take back. */
  void dropIfUntried(PendingDelivery.Line line, UUID id) {
    lock(line);
    if (deliveries.firstIn(line).filter(first -> !first.equals(id)).isPresent()) {
      deliveries.remove(line.organizationId(), id);
    }
  }

  /** Empty if the system is to get nothing just now. */
  Optional<Attempt> lease(SystemKey key, Instant until) {
    Instant now = clock.instant();
    Optional<LaneRepository.State> lane =
        lanes.lock(key, now).filter(it -> it.enabled() && !it.paused());
    if (lane.isEmpty()) {
      return Optional.empty();
    }
    SystemOfRecord system = systems.get(key.organizationId(), key.id());
    int width = lane.get().failing() ? 1 : connectors.of(system.profile().type()).mostAtOnce();
    return deliveries.lease(key, width, now, until).map(delivery -> new Attempt(system, delivery));
  }

  @Transactional(Transactional.TxType.SUPPORTS)
  byte[] payloadOf(PendingDelivery delivery) {
    return sealer.open(delivery.sealedPayload(), purpose(delivery.id()));
  }

  /** False if the lease has passed to another attempt. */
  boolean prepare(PendingDelivery delivery) {
    return deliveries.prepare(delivery);
  }

  void succeeded(PendingDelivery delivery) {
    lanes.delivered(delivery.line().system(), clock.instant());
    finish(delivery.line(), delivery.id());
  }

  /** Puts it off by the next of the pauses. If none is left, it becomes a dead letter. */
  void failed(PendingDelivery delivery, String reason, List<Duration> pauses, Duration rest) {
    SystemKey system = delivery.line().system();
    Instant now = clock.instant();
    if (lanes.lock(system, now).isEmpty()) {
      return;
    }
    lanes.failed(system);
    health.addFailure(system, reason, now);
    if (rest.isPositive()) {
      lanes.pause(system, now.plus(rest));
    }
    deliveries
        .countFailure(delivery)
        .ifPresent(
            before -> {
              if (before < pauses.size()) {
                deliveries.makeDue(
                    system.organizationId(), delivery.id(), now.plus(pauses.get(before)));
              } else {
                bury(delivery, reason);
              }
            });
  }

  /** Of calls that were under way together, only the first makes a dead letter. */
  void gone(PendingDelivery delivery, String reason) {
    SystemKey system = delivery.line().system();
    Instant now = clock.instant();
    Optional<LaneRepository.State> lane = lanes.lock(system, now);
    if (lane.isEmpty() || deliveries.countFailure(delivery).isEmpty()) {
      return;
    }
    health.addFailure(system, reason, now);
    if (lane.get().enabled()) {
      lanes.disable(system, reason, delivery.id());
      bury(delivery, reason);
    } else {
      deliveries.makeDue(system.organizationId(), delivery.id(), now);
    }
  }

  @Override
  public void handle(Deliver job) {
    takeUp(job)
        .ifPresent(
            line -> {
              lock(line);
              if (deliveries.firstIn(line).equals(Optional.of(job.deliveryId()))) {
                deliveries.makeDue(job.organizationId(), job.deliveryId(), clock.instant());
              }
            });
  }

  /** The admin has given this notice up, so the rest of its line may go. */
  @Override
  public void discarded(Deliver job) {
    takeUp(job).ifPresent(line -> finish(line, job.deliveryId()));
  }

  /** An admin's word. Enabling takes up the dead letter that disabled the system. */
  void setEnabled(SystemKey system, boolean enabled) {
    LaneRepository.State lane = lanes.lock(system, clock.instant()).orElseThrow();
    if (enabled == lane.enabled()) {
      return;
    }
    if (!enabled) {
      lanes.disable(system, "an admin disabled it", null);
      return;
    }
    lanes.enable(system);
    UUID cause = lane.disabledBy();
    if (cause != null) {
      deadLetters.withdraw(
          system.organizationId(), Deliver.class, job -> job.deliveryId().equals(cause));
      deliveries.makeDue(system.organizationId(), cause, clock.instant());
    }
    dispatcher.wakeAfterCommit();
  }

  void retryNow(SystemKey system) {
    lanes.enable(system);
    withdrawLettersOf(system);
    deliveries.makeAllDue(system, clock.instant());
    dispatcher.wakeAfterCommit();
  }

  /** What was prepared at the old place is missing at the new one, and would pass for delivered. */
  void moved(SystemKey system) {
    deliveries.forgetPreparations(system);
  }

  void removeAllFor(SystemKey system) {
    withdrawLettersOf(system);
    deliveries.removeAllFor(system);
  }

  private void withdrawLettersOf(SystemKey system) {
    deadLetters.withdraw(
        system.organizationId(),
        Deliver.class,
        job ->
            deliveries
                .lineOf(job.organizationId(), job.deliveryId())
                .filter(line -> line.system().equals(system))
                .isPresent());
  }

  /** Enables the system if it was this delivery that disabled it. Empty if the delivery is done. */
  private Optional<PendingDelivery.Line> takeUp(Deliver job) {
    Optional<PendingDelivery.Line> line = deliveries.lineOf(job.organizationId(), job.deliveryId());
    line.map(PendingDelivery.Line::system)
        .filter(
            system ->
                lanes
                    .lock(system, clock.instant())
                    .filter(lane -> job.deliveryId().equals(lane.disabledBy()))
                    .isPresent())
        .ifPresent(lanes::enable);
    dispatcher.wakeAfterCommit();
    return line;
  }

  /** Takes the delivery out of its line. A slow attempt may find that another has done so. */
  private void finish(PendingDelivery.Line line, UUID id) {
    lock(line);
    if (deliveries.firstIn(line).equals(Optional.of(id))) {
      deliveries.remove(line.organizationId(), id);
      deliveries
          .firstIn(line)
          .ifPresent(next -> deliveries.makeDue(line.organizationId(), next, clock.instant()));
    }
  }

  private void bury(PendingDelivery delivery, String reason) {
    UUID organizationId = delivery.line().organizationId();
    deliveries.setAside(organizationId, delivery.id());
    UUID letter = deadLetters.add(new Deliver(organizationId, delivery.id()), reason);
    // The reason may quote a record, so it stays out of the log.
    LOG.warning(
        () -> "delivery " + delivery.id() + " failed for good and is dead letter " + letter);
  }

  /** A notice that joins a line as its last one leaves must be seen by it, or see it gone. */
  private void lock(PendingDelivery.Line line) {
    locks.acquire(line.toString());
  }

  private static String purpose(UUID deliveryId) {
    return "delivery/1/" + deliveryId;
  }
}
