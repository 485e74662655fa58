package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.platform.Json;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.HoldChanged;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordOverturned;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Instance;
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

  void onStatus(@Observes WorkflowChanged change) {
    if (change.instance()
        && StatusReleased.STATUSES.stream().map(Json::nameOf).anyMatch(change.status()::equals)) {
      StoredInstance instance = instances.get(change.organizationId(), change.workflowId());
      if (!held.anyIn(instance.organizationId(), instance.workflowId(), instance.id())) {
        releaseStatus(instance);
      }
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
    held.removeAll(organizationId, instance.workflowId(), instance.id());
    if (StatusReleased.STATUSES.contains(instance.status())) {
      releaseStatus(instance);
    }
  }

  private void releaseStatus(StoredInstance stored) {
    Instance instance = stored.load();
    Termination termination = instance.termination();
    statuses.fire(
        new StatusReleased(
            stored.organizationId(),
            stored.workgroupId(),
            stored.workflowId(),
            stored.id(),
            instance.status(),
            instance.state().position(),
            executions.agreedKeyOf(stored).orElse(null),
            stored.casting().orElseThrow().roles(),
            instance.dueAt(),
            termination == null ? null : termination.by()));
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
