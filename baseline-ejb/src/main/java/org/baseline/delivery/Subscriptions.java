package org.baseline.delivery;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.baseline.delivery.notices.ProgressNotice;
import org.baseline.delivery.notices.ReceivableNotice;
import org.baseline.delivery.notices.RecordNotice;
import org.baseline.delivery.notices.StatusNotice;
import org.baseline.delivery.notices.WebhookIds;
import org.baseline.receivable.ReceivableChanged;
import org.baseline.receivable.ReceivableView;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordProgressed;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.query.MilestoneReleased;
import org.baseline.workflow.query.ProgressReleased;
import org.baseline.workflow.query.RecordReleased;
import org.baseline.workflow.query.RecordRetracted;
import org.baseline.workflow.query.StatusReleased;

/** Turns what happens in a workflow into a notice for each system that asked for it. */
@ApplicationScoped
@Transactional
class Subscriptions {
  @Inject SystemRepository systems;
  @Inject OverturnedPositions overturns;
  @Inject Deliveries deliveries;

  void onReleased(@Observes RecordReleased event) {
    RecordAgreed record = event.record();
    List<SystemOfRecord> told =
        systemsOf(record.organizationId(), record.workgroupId(), wants(SystemEvent.RECORD_AGREED));
    if (told.isEmpty()) {
      return;
    }
    var ids =
        WebhookIds.of(
            record,
            overturns.count(record.organizationId(), record.instanceId(), record.position()));
    for (SystemOfRecord system : told) {
      deliveries.enqueue(
          lineOf(system, record.instanceId()),
          ids.agreed(system.id()),
          record.position(),
          RecordNotice.agreed(record));
    }
  }

  void onRetracted(@Observes RecordRetracted event) {
    RecordAgreed record = event.record();
    var ids =
        WebhookIds.of(
            record, overturns.add(record.organizationId(), record.instanceId(), record.position()));
    for (SystemOfRecord system :
        systemsOf(record.organizationId(), record.workgroupId(), _ -> true)) {
      PendingDelivery.Line line = lineOf(system, record.instanceId());
      List<SystemEvent> events = system.profile().events();
      deliveries.dropIfUntried(line, ids.finalized(system.id()));
      deliveries.dropIfUntried(line, ids.agreed(system.id()));
      if (events.contains(SystemEvent.RECORD_AGREED)) {
        deliveries.enqueue(
            line,
            ids.overturned(system.id()),
            record.position(),
            RecordNotice.overturned(record, event.reason()));
      }
      if (events.contains(SystemEvent.RECORD_CORRECTED)) {
        deliveries.enqueue(
            line,
            ids.corrected(system.id()),
            record.position(),
            RecordNotice.corrected(record, event.reason()));
      }
    }
  }

  void onProgress(@Observes ProgressReleased event) {
    RecordProgressed record = event.progress();
    int position = requireNonNullElse(record.position(), 0);
    for (SystemOfRecord system :
        systemsOf(
            record.organizationId(), record.workgroupId(), wants(ProgressNotice.eventOf(record)))) {
      UUID id =
          record.stage() == RecordProgressed.Stage.FINAL
              ? new WebhookIds(
                      record.instanceId(),
                      position,
                      requireNonNull(record.commitment()),
                      overturns.count(record.organizationId(), record.instanceId(), position))
                  .finalized(system.id())
              : WebhookIds.ofProposal(system.id(), record);
      deliveries.enqueue(
          lineOf(system, record.instanceId()), id, position, ProgressNotice.of(record));
    }
  }

  void onStatus(@Observes StatusReleased event) {
    for (SystemOfRecord system :
        systemsOf(
            event.organizationId(),
            event.workgroupId(),
            profile -> profile.instanceStatuses().contains(event.status()))) {
      deliveries.enqueue(
          lineOf(system, event.instanceId()),
          WebhookIds.ofStatus(system.id(), event, overturnsAt(event, event.position() + 1)),
          event.position(),
          StatusNotice.of("instance.changed", event));
    }
  }

  void onMilestone(@Observes MilestoneReleased milestone) {
    SystemEvent kind =
        milestone.status() == InstanceStatus.OVERDUE
            ? SystemEvent.INSTANCE_OVERDUE
            : SystemEvent.INSTANCE_ENDED;
    for (SystemOfRecord system :
        systemsOf(milestone.organizationId(), milestone.workgroupId(), wants(kind))) {
      StatusReleased event = milestone.details().get();
      deliveries.enqueue(
          lineOf(system, event.instanceId()),
          WebhookIds.ofMilestone(
              system.id(),
              event,
              overturnsAt(event, event.position()),
              overturnsAt(event, event.position() + 1)),
          event.position(),
          StatusNotice.of(kind.wireName(), event));
    }
  }

  void onReceivable(@Observes ReceivableChanged change) {
    ReceivableView receivable = change.receivable();
    for (SystemOfRecord system :
        systemsOf(
            change.organizationId(),
            receivable.workgroupId(),
            wants(SystemEvent.RECEIVABLE_CHANGED))) {
      deliveries.enqueue(
          lineOf(system, receivable.instanceId()),
          WebhookIds.ofReceivable(system.id(), change),
          receivable.position(),
          ReceivableNotice.of(change));
    }
  }

  private long overturnsAt(StatusReleased event, int position) {
    return overturns.count(event.organizationId(), event.instanceId(), position);
  }

  private List<SystemOfRecord> systemsOf(
      UUID organizationId, UUID workgroupId, Predicate<SystemOfRecord.Profile> wants) {
    return systems.inWorkgroup(organizationId, workgroupId).stream()
        .filter(
            system ->
                system.profile().type() != SystemType.EPHEMERAL && wants.test(system.profile()))
        .toList();
  }

  private static Predicate<SystemOfRecord.Profile> wants(SystemEvent event) {
    return profile -> profile.events().contains(event);
  }

  private static PendingDelivery.Line lineOf(SystemOfRecord system, UUID instanceId) {
    return new PendingDelivery.Line(system.organizationId(), system.id(), instanceId);
  }
}
