package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.HoldChanged;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordEvents;
import org.baseline.workflow.execution.RecordOverturned;
import org.baseline.workflow.execution.RecordProgressed;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Termination;

/**
 * Passes agreed records on to entities, systems and the event stream, and keeps those of a held
 * workflow back until an admin allows it. Until the last of those has gone new ones are held too,
 * so none overtakes an earlier one.
 */
@ApplicationScoped
class RecordReleaser implements JobHandler<RecordReleaser.Release> {
  /** Release the held records of one instance, and go on to the next. */
  @JobType(name = "release-held-records", lane = Lane.FAST)
  record Release(UUID organizationId, UUID workflowId) implements Job {}

  @Inject HeldRecords held;
  @Inject AgreedRecordLog log;
  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject Jobs jobs;
  @Inject Event<RecordReleased> released;
  @Inject Event<RecordRetracted> retracted;
  @Inject Event<StatusReleased> statuses;
  @Inject Event<ProgressReleased> progress;
  @Inject Event<MilestoneReleased> milestones;
  @Inject RecordEvents records;

  void onAgreed(@Observes RecordAgreed record) {
    if (!held.addIfHeld(
        record.organizationId(), record.workflowId(), record.instanceId(), record.executionId())) {
      released.fire(new RecordReleased(record, "agreed"));
    }
  }

  void onOverturned(@Observes RecordOverturned event) {
    RecordAgreed record = event.record();
    if (!held.remove(record.organizationId(), record.executionId())) {
      retracted.fire(new RecordRetracted(record, event.reason()));
    }
  }

  void onProgress(@Observes RecordProgressed record) {
    if (!held.addProgressIfHeld(
        record.organizationId(), record.workflowId(), record.instanceId(), record.executionId())) {
      progress.fire(new ProgressReleased(record));
    }
  }

  void onStatus(@Observes WorkflowChanged change) {
    if (!change.instance()) {
      return;
    }
    var status = InstanceStatus.valueOf(change.status().toUpperCase(Locale.ROOT));
    if (!MilestoneReleased.isMilestone(status)) {
      return;
    }
    UUID organizationId = change.organizationId();
    StoredInstance instance = instances.get(organizationId, change.workflowId());
    if (StatusReleased.STATUSES.contains(status)
        && !held.anyIn(organizationId, instance.workflowId(), instance.id())) {
      statuses.fire(statusOf(instance));
    }
    if (!held.addProgressIfHeld(
        organizationId, instance.workflowId(), instance.id(), instance.id())) {
      releaseMilestone(instance);
    }
  }

  void onHold(@Observes HoldChanged change) {
    if (!change.held() && workflows.get(change.organizationId(), change.workflowId()).isLive()) {
      jobs.submit(new Release(change.organizationId(), change.workflowId()));
    }
  }

  @Override
  @Transactional
  public void handle(Release job) {
    Optional<UUID> next = held.nextToRelease(job.organizationId(), job.workflowId());
    next.ifPresent(id -> release(instances.lock(job.organizationId(), id)));
    if (next.isPresent() || !held.endHold(job.organizationId(), job.workflowId())) {
      jobs.submit(job);
    }
  }

  private void release(StoredInstance instance) {
    UUID organizationId = instance.organizationId();
    Blueprint blueprint = live.get(organizationId, instance.workflowId()).blueprint();
    log.readHeld(
        organizationId,
        instance.id(),
        step -> AgreedRecords.stepOf(blueprint, step),
        each -> released.fire(eventOf(instance, blueprint, each)));
    boolean hadRecords = held.anyIn(organizationId, instance.workflowId(), instance.id());
    held.removeAll(organizationId, instance.workflowId(), instance.id());
    List<UUID> subjects = held.takeProgress(organizationId, instance.workflowId(), instance.id());
    records
        .progressOf(instance, subjects)
        .forEach(each -> progress.fire(new ProgressReleased(each)));
    if (hadRecords && StatusReleased.STATUSES.contains(instance.status())) {
      statuses.fire(statusOf(instance));
    }
    if (subjects.contains(instance.id())) {
      releaseMilestone(instance);
    }
  }

  private void releaseMilestone(StoredInstance instance) {
    if (MilestoneReleased.isMilestone(instance.status())) {
      milestones.fire(
          new MilestoneReleased(
              instance.organizationId(),
              instance.workgroupId(),
              instance.status(),
              () -> statusOf(instance)));
    }
  }

  private StatusReleased statusOf(StoredInstance stored) {
    Instance instance = stored.load();
    Termination termination = instance.termination();
    return new StatusReleased(
        stored.organizationId(),
        stored.workgroupId(),
        stored.workflowId(),
        stored.id(),
        instance.status(),
        instance.state().position(),
        executions.agreedKeyOf(stored).orElse(null),
        stored.casting().map(Casting::roles).orElse(Map.of()),
        instance.dueAt(),
        termination == null ? null : termination.by());
  }

  private static RecordReleased eventOf(
      StoredInstance instance, Blueprint blueprint, AgreedRecordLog.Held held) {
    AgreedRecord record = held.record();
    StepDefinition step = blueprint.step(held.step());
    return new RecordReleased(
        new RecordAgreed(
            instance.organizationId(),
            blueprint.definition().workgroupId(),
            instance.workflowId(),
            instance.id(),
            instance.idOfStep(step.id()),
            step.name(),
            record.executionId(),
            held.position(),
            blueprint.typeOf(held.step()),
            record.businessId(),
            record.content(),
            record.commitment(),
            record.proposer(),
            record.proposedAt(),
            record.label()),
        record.status());
  }
}
