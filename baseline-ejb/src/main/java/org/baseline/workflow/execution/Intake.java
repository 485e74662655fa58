package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.vault.ProtocolKeys;

/** Queues a record to be proved, in the instance and the step that it belongs to. */
@ApplicationScoped
@Transactional
public class Intake {
  /** Where a record went. */
  public record Receipt(Run run, Execution execution) {}

  /** The same, for other contexts. */
  public record Queued(UUID instanceId, UUID executionId) {}

  /** The execution that carries a record, which an earlier message may have brought. */
  public record Once(UUID executionId, boolean isRepeat) {}

  @Inject ExecutionRepository executions;
  @Inject RecordRouter router;
  @Inject Runs runs;
  @Inject Proposer proposer;
  @Inject RecordChecker checker;
  @Inject Arbiter arbiter;
  @Inject Journal journal;
  @Inject Locks locks;
  @Inject ProtocolKeys keys;

  public Queued queue(UUID organizationId, InboundRecord inbound) {
    Execution execution = accept(organizationId, inbound).execution();
    return new Queued(execution.instanceId(), execution.id());
  }

  /** Queues a message unless it has been, and did not end rejected. Then it is tried afresh. */
  public Once queueOnce(UUID organizationId, InboundRecord inbound) {
    for (int attempt = 1; ; attempt++) {
      String messageId = inbound.messageId() + " " + attempt;
      Optional<Execution> earlier =
          executions.find(organizationId, executionOf(organizationId, messageId));
      if (earlier.isEmpty()) {
        return new Once(queue(organizationId, inbound.as(messageId)).executionId(), false);
      }
      if (earlier.get().wasAgreed() || earlier.get().status() == Execution.Status.PROPOSED) {
        return new Once(earlier.get().id(), true);
      }
    }
  }

  public Receipt accept(UUID organizationId, InboundRecord inbound) {
    // Two messages about one new id must not each start an instance.
    locks.acquire("record " + organizationId + " " + inbound.id());
    UUID executionId =
        inbound.messageId() == null
            ? UUID.randomUUID()
            : executionOf(organizationId, inbound.messageId());
    Optional<Execution> repeated = executions.find(organizationId, executionId);
    if (repeated.isPresent()) {
      return repeat(repeated.get(), inbound);
    }

    requireRoom(organizationId);
    Run run = router.lockInstanceFor(organizationId, inbound);
    List<Execution> open = executions.open(run.instance());
    int step = RecordRouter.nextStep(run, open, inbound.type());
    proposer.admit(run, step, inbound.payload());
    for (Address recipient : inbound.recipients()) {
      if (!run.takesPart(recipient, step)) {
        throw Refusal.invalid(
            "recipients",
            recipient + " takes no part in workstep " + run.blueprint().step(step).name());
      }
    }
    if (open.isEmpty()) {
      // Behind other executions the rules can only be judged later, when those are agreed.
      checker.check(run, step, inbound.payload());
    }
    Execution execution = proposer.enqueue(run, executionId, step, inbound.payload(), inbound.id());
    journal.note(run, execution);
    arbiter.review(run);
    return new Receipt(run, execution);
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
  private UUID executionOf(UUID organizationId, String messageId) {
    return keys.of(organizationId).pseudonym("message " + messageId);
  }

  private Receipt repeat(Execution earlier, InboundRecord inbound) {
    if (!inbound.id().equals(earlier.businessId())
        || !earlier.record().equals(Optional.of(inbound.payload()))) {
      throw Refusal.conflict("message_id " + inbound.messageId() + " was used for another record");
    }
    return new Receipt(runs.lock(earlier.organizationId(), earlier.instanceId()), earlier);
  }
}
