package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.vault.Sealer;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.query.RecordReleased;
import org.baseline.workflow.query.RecordRetracted;
import org.baseline.workflow.query.StatusReleased;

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
  @Inject OverturnedPositions overturns;
  @Inject Jobs jobs;
  @Inject Locks locks;
  @Inject Sealer sealer;

  void onReleased(@Observes RecordReleased event) {
    RecordAgreed record = event.record();
    List<PendingDelivery.Line> lines = lockLinesFor(record);
    if (lines.isEmpty()) {
      return;
    }
    var ids =
        WebhookIds.of(
            record,
            overturns.count(record.organizationId(), record.instanceId(), record.position()));
    for (PendingDelivery.Line line : lines) {
      enqueue(line, ids.agreed(line.systemId()), record.position(), RecordNotice.agreed(record));
    }
  }

  void onRetracted(@Observes RecordRetracted event) {
    RecordAgreed record = event.record();
    var ids =
        WebhookIds.of(
            record, overturns.add(record.organizationId(), record.instanceId(), record.position()));
    for (PendingDelivery.Line line : lockLinesFor(record)) {
      dropIfUntried(line, ids.agreed(line.systemId()));
      enqueue(
          line,
          ids.overturned(line.systemId()),
          record.position(),
          RecordNotice.overturned(record, event.reason()));
    }
  }

  void onStatus(@Observes StatusReleased event) {
    UUID organizationId = event.organizationId();
    for (PendingDelivery.Line line :
        lockLines(
            organizationId,
            event.workgroupId(),
            event.instanceId(),
            system -> system.profile().instanceStatuses().contains(event.status()))) {
      UUID id =
          WebhookIds.ofStatus(
              line.systemId(),
              event,
              overturns.count(organizationId, event.instanceId(), event.position() + 1));
      // A status can come twice, as when a reorg takes a notice of termination back.
      if (deliveries.find(organizationId, id).isEmpty()) {
        enqueue(line, id, event.position(), StatusNotice.of(event));
      }
    }
  }

  private List<PendingDelivery.Line> lockLinesFor(RecordAgreed record) {
    return lockLines(record.organizationId(), record.workgroupId(), record.instanceId(), _ -> true);
  }

  private List<PendingDelivery.Line> lockLines(
      UUID organizationId, UUID workgroupId, UUID instanceId, Predicate<SystemOfRecord> wants) {
    List<PendingDelivery.Line> lines =
        systems.inWorkgroup(organizationId, workgroupId).stream()
            .filter(SystemOfRecord::isWebhook)
            .filter(wants)
            .map(system -> new PendingDelivery.Line(organizationId, system.id(), instanceId))
            .toList();
    lines.forEach(this::lock);
    return lines;
  }

  /** Spares a system that is behind from booking what it would have to take back. */
  private void dropIfUntried(PendingDelivery.Line line, UUID id) {
    if (deliveries.firstIn(line).filter(first -> !first.id().equals(id)).isPresent()) {
      deliveries.find(line.organizationId(), id).ifPresent(deliveries::remove);
    }
  }

  private void enqueue(PendingDelivery.Line line, UUID id, int position, Record notice) {
    Optional<PendingDelivery> last = deliveries.lastIn(line);
    if (last.isEmpty()) {
      jobs.submit(new Deliver(line.organizationId(), id));
    }
    int turn = last.map(PendingDelivery::turn).orElse(0) + 1;
    byte[] payload = sealer.seal(Json.MAPPER.writeValueAsBytes(notice), purpose(id));
    deliveries.add(new PendingDelivery(id, line, turn, position, payload));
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
