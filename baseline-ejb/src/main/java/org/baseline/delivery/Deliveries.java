package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.Sha256;
import org.baseline.vault.Sealer;
import org.baseline.workflow.execution.RecordAgreed;

/**
 * Keeps each instance's records in line for each system. Only the first of a line has a job, and
 * its end starts the next; so while it is retried or is a dead letter, the others wait.
 */
@ApplicationScoped
@Transactional
class Deliveries {
  /** A delivery that is reserved for one call. */
  record Attempt(SystemOfRecord system, PendingDelivery delivery, byte[] payload) {}

  @Inject SystemRepository systems;
  @Inject DeliveryRepository deliveries;
  @Inject Jobs jobs;
  @Inject Locks locks;
  @Inject Sealer sealer;

  void enqueue(@Observes RecordAgreed agreed) {
    for (SystemOfRecord system :
        systems.inWorkgroup(agreed.organizationId(), agreed.workgroupId())) {
      if (system.isWebhook()) {
        enqueue(agreed, system);
      }
    }
  }

  private void enqueue(RecordAgreed agreed, SystemOfRecord system) {
    var line = new PendingDelivery.Line(agreed.organizationId(), system.id(), agreed.instanceId());
    UUID id = Sha256.uuid(system.id(), agreed.instanceId() + "/" + agreed.position());
    lock(line);
    if (deliveries.firstIn(line).isEmpty()) {
      jobs.submit(new Deliver(agreed.organizationId(), id));
    }
    byte[] payload = Json.MAPPER.writeValueAsBytes(RecordNotice.of(agreed));
    deliveries.add(
        new PendingDelivery(id, line, agreed.position(), sealer.seal(payload, purpose(id))));
  }

  /** Empty if there is nothing left to do for the job. */
  Optional<Attempt> reserve(Deliver job, Duration time) {
    PendingDelivery delivery =
        deliveries.findLocked(job.organizationId(), job.deliveryId()).orElse(null);
    if (delivery == null) {
      return Optional.empty();
    }
    if (!delivery.reserveFor(time)) {
      throw new NotYet("another attempt is under way");
    }
    Optional<SystemOfRecord> system =
        systems.find(job.organizationId(), delivery.line().systemId());
    if (system.isEmpty()) {
      finish(job);
    }
    return system.map(
        target ->
            new Attempt(
                target, delivery, sealer.open(delivery.sealedPayload(), purpose(delivery.id()))));
  }

  /** Takes the delivery out of its line, and starts the next. */
  void finish(Deliver job) {
    deliveries
        .findLocked(job.organizationId(), job.deliveryId())
        .ifPresent(
            done -> {
              lock(done.line());
              deliveries.remove(done);
              deliveries
                  .firstIn(done.line())
                  .ifPresent(next -> jobs.submit(new Deliver(next.organizationId(), next.id())));
            });
  }

  /** Says false if the pauses are used up. */
  boolean retryLater(Deliver job, List<Duration> pauses) {
    Optional<PendingDelivery> delivery =
        deliveries.findLocked(job.organizationId(), job.deliveryId());
    Optional<Duration> pause = delivery.flatMap(failed -> failed.fail(pauses));
    pause.ifPresent(delay -> jobs.submit(job, delay));
    return delivery.isEmpty() || pause.isPresent();
  }

  /** A record that joins a line as its last one leaves must be seen by it, or see it gone. */
  private void lock(PendingDelivery.Line line) {
    locks.acquire(line.toString());
  }

  private static String purpose(UUID deliveryId) {
    return "delivery/1/" + deliveryId;
  }
}
