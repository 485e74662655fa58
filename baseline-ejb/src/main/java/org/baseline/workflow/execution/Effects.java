package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.chain.anchoring.Anchors;
import org.baseline.chain.contracts.Notice;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.notice.Notices;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Json;
import org.baseline.privacy.Provers;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.groth16.Proof;

/** Carries out a decision's effects in the transaction that stores it: all happen, or none. */
@ApplicationScoped
class Effects {
  private static final Logger LOG = Logger.getLogger(Effects.class.getName());

  @Inject Outbox outbox;
  @Inject Anchors anchors;
  @Inject Notices notices;
  @Inject Provers provers;
  @Inject ProtocolKeys keys;
  @Inject Jobs jobs;
  @Inject ExecutionFiles files;
  @Inject RecordEvents records;
  @Inject Event<RecordProgressed> progress;
  @Inject Event<ExecutionChanged> executionChanges;
  @Inject Event<TokenRecordChanged> tokenRecords;
  @Inject Event<WorkflowChanged> instanceChanges;
  @Inject Event<RecordAgreed> agreedRecords;
  @Inject Event<RecordOverturned> overturnedRecords;

  void carryOut(LockedInstance locked, Effect effect) {
    UUID organizationId = locked.organizationId();
    UUID instanceId = locked.instance().id();
    switch (effect) {
      case Effect.Send(var to, var message) -> {
        if (message instanceof PeerMessage.Rejection no) {
          // The reason may quote the record, so it stays out of the log.
          LOG.warning(() -> "refused execution " + no.attempt().executionId() + " from " + to);
        }
        outbox.send(organizationId, to, message);
      }
      case Effect.Prove _ -> {
        // Whoever asked for the lease proves, once this transaction has let go of the lock.
      }
      case Effect.Anchor(var steps) ->
          anchors.submit(
              organizationId,
              steps.getLast().id().value(),
              steps.stream().map(step -> signedStep(locked, step)).toList());
      case Effect.FetchFiles fetch -> files.fetch(locked.instance(), fetch);
      case Effect.GiveNotice _ -> {
        Notice notice = locked.notice();
        notices.give(
            organizationId,
            notice,
            notice.sign(new WorkflowCryptography(locked, provers, keys).oneTimeKey()));
      }
      case Effect.ReadShield _ ->
          jobs.submit(new ShieldListener.ReadHead(organizationId, instanceId));
      case Effect.PublishExecution(var execution) -> {
        executionChanges.fire(changeOf(locked, execution));
        if (locked.blueprint().mintsToken(execution.step())) {
          tokenRecords.fire(new TokenRecordChanged(locked, execution));
        }
        records.progressOf(locked, execution).ifPresent(progress::fire);
      }
      case Effect.PublishInstance(var status) ->
          instanceChanges.fire(WorkflowChanged.ofInstance(organizationId, instanceId, status));
      case Effect.Deliver(var execution) -> agreedRecords.fire(records.agreed(locked, execution));
      case Effect.Retract(var execution, var reason) ->
          overturnedRecords.fire(new RecordOverturned(records.agreed(locked, execution), reason));
    }
  }

  private static SignedStep signedStep(LockedInstance locked, Execution execution) {
    return new SignedStep(
        locked.onChain(execution.step(), execution.transition()),
        Proof.fromHex(execution.transition().proof()),
        execution.signatures().stream().map(Signature::value).toList(),
        execution.transition().process() != null
            && !locked.blueprint().requiresFinality(execution.step()));
  }

  private static ExecutionChanged changeOf(LockedInstance locked, Execution execution) {
    return new ExecutionChanged(
        locked.organizationId(),
        locked.instance().id(),
        locked.idOfStep(execution.step()),
        execution.id().value(),
        Json.nameOf(execution.status()),
        execution.awaitsApproval(),
        execution.reason());
  }
}
