package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceKey;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;

/** What an organization can ask about its receivables, and of them. */
@ApplicationScoped
@Transactional
class Receivables {
  @Inject ReceivableRepository stored;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject ProtocolKeys keys;
  @Inject ReceivableLoop loop;
  @Inject HolderFollower follower;
  @Inject Clock clock;

  ReceivableView read(InstanceKey key, UUID executionId) {
    boolean isCurrent = follower.isCurrent();
    StoredInstance instance = instances.get(key.organizationId(), key.instanceId());
    return ReceivableView.present(get(instance, executionId, ErrorCode.NOT_FOUND), isCurrent);
  }

  /** An instance that does not exist is refused, so a mistyped id never reads as "none is sold". */
  Page<ReceivableView> list(UUID organizationId, ReceivableFilter filter, PageRequest page) {
    UUID instanceId = filter.instanceId();
    if (instanceId != null && instances.find(organizationId, instanceId).isEmpty()) {
      throw Refusal.notFound("instance_id", "instance", instanceId);
    }
    boolean isCurrent = follower.isCurrent();
    return stored
        .page(organizationId, isCurrent ? filter : filter.withAnyHolder(), page)
        .map(receivable -> ReceivableView.present(receivable, isCurrent));
  }

  ReceivableView mint(InstanceKey key, UUID executionId) {
    return order(key, executionId, (receivable, self) -> receivable.mint(self, clock.instant()));
  }

  ReceivableView sell(InstanceKey key, UUID executionId, Address buyer) {
    return order(
        key, executionId, (receivable, self) -> receivable.sell(self, buyer, clock.instant()));
  }

  private ReceivableView order(
      InstanceKey key, UUID executionId, BiConsumer<Receivable, Address> act) {
    boolean isCurrent = follower.isCurrent();
    StoredInstance instance = instances.lock(key.organizationId(), key.instanceId());
    Receivable receivable = get(instance, executionId, ErrorCode.CONFLICT);
    act.accept(receivable, keys.of(key.organizationId()).address());
    loop.wakeAfterCommit();
    return ReceivableView.present(receivable, isCurrent);
  }

  private Receivable get(StoredInstance instance, UUID executionId, ErrorCode whileNotFinal) {
    return stored.ofExecution(instance.organizationId(), instance.id(), executionId).stream()
        .findFirst()
        .orElseThrow(() -> whyNone(instance, executions.get(instance, executionId), whileNotFinal));
  }

  private Refusal whyNone(StoredInstance instance, Execution execution, ErrorCode whileNotFinal) {
    Blueprint blueprint = live.get(instance.organizationId(), instance.workflowId()).blueprint();
    if (!blueprint.mintsToken(execution.step())) {
      return new Refusal(
          ErrorCode.NOT_FOUND,
          "the step %s has no receivables, as it does not say token: true"
              .formatted(blueprint.step(execution.step()).name()));
    }
    return new Refusal(
        whileNotFinal,
        "only a final record is a receivable, and this one is " + Json.nameOf(execution.status()));
  }
}
