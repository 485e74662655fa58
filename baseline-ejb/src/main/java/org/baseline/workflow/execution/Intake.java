package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import tools.jackson.databind.JsonNode;

/** Queues a record to be proved, in the instance and the step that it belongs to. */
@ApplicationScoped
@Transactional
public class Intake {
  /** Where a record went. */
  public record Receipt(LockedInstance in, Execution execution) {}

  /** The same, for other contexts. */
  public record Queued(UUID instanceId, UUID executionId) {}

  /** The execution that carries a record, which an earlier message may have brought. */
  public record Once(UUID instanceId, UUID executionId, boolean isRepeat) {}

  @Inject ExecutionRepository executions;
  @Inject RecordRouter router;
  @Inject InstanceWriter writer;

  @Inject ProtocolKeys keys;

  public Queued queue(UUID organizationId, InboundRecord inbound) {
    Execution execution = accept(organizationId, inbound).execution();
    return new Queued(execution.instanceId().value(), execution.id().value());
  }

  /**
   * Queues a message unless it has been, with the parties that it names, and did not end rejected
   * or failed. Then it is tried afresh.
   */
  public Once queueOnce(UUID organizationId, InboundRecord inbound) {
    for (int attempt = 1; ; attempt++) {
      String messageId = inbound.messageId() + " " + attempt;
      Optional<Execution> earlier =
          executions.find(organizationId, executionOf(organizationId, messageId));
      if (earlier.isEmpty()) {
        Queued queued = queue(organizationId, inbound.as(messageId));
        return new Once(queued.instanceId(), queued.executionId(), false);
      }
      if (earlier.get().stands()
          && router.isAsNamed(
              organizationId, earlier.get().instanceId().value(), inbound.opening())) {
        return new Once(earlier.get().instanceId().value(), earlier.get().id().value(), true);
      }
    }
  }

  public Receipt accept(UUID organizationId, InboundRecord inbound) {
    router.lockId(organizationId, inbound);
    ExecutionId id = new ExecutionId(UUID.randomUUID());
    if (inbound.messageId() != null) {
      id = executionOf(organizationId, inbound.messageId());
      Optional<Execution> repeated = executions.find(organizationId, id);
      if (repeated.isPresent()) {
        return repeat(organizationId, repeated.get(), inbound);
      }
    }
    requireRoom(organizationId);
    LockedInstance locked = router.lockInstanceFor(organizationId, inbound);
    var submit =
        new Input.Submit(
            id,
            inbound.type(),
            inbound.payload(),
            inbound.id(),
            inbound.recipients(),
            inbound.position());
    return new Receipt(locked, writer.apply(locked, submit).execution(id).orElseThrow());
  }

  /** Requests that come together may each take the last place; the limit need not be exact. */
  private void requireRoom(UUID organizationId) {
    int limit = Setting.WORKFLOW_MAX_QUEUED.positive();
    if (executions.countQueued(organizationId) >= limit) {
      throw new Refusal(
          ErrorCode.TOO_MANY_REQUESTS,
          limit + " records already wait to be proved; send this one again later");
    }
  }

  /** Parties that may not see the record get its id, and a message may be named for its content. */
  private ExecutionId executionOf(UUID organizationId, String messageId) {
    return new ExecutionId(keys.of(organizationId).pseudonym("message " + messageId));
  }

  private Receipt repeat(UUID organizationId, Execution earlier, InboundRecord inbound) {
    LockedInstance locked =
        writer.lock(new InstanceKey(organizationId, earlier.instanceId().value()));
    JsonNode record = locked.blueprint().circuits().withDefaults(earlier.step(), inbound.payload());
    // In format 2 the record's own key takes the place of the sender's id.
    boolean sameId =
        locked.blueprint().process().isPresent()
            || inbound.id().equals(earlier.content().businessId());
    if (!sameId || !earlier.record().equals(Optional.of(record))) {
      throw Refusal.conflict("message_id " + inbound.messageId() + " was used for another record");
    }
    router.requireAsNamed(locked, inbound.opening());
    return new Receipt(locked, earlier);
  }
}
