package org.baseline.receivable;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.registry.Member;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.execution.LockedInstance;
import org.baseline.workflow.execution.RecordProgressed;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.execution.TokenRecordChanged;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.query.ProgressReleased;

/** Keeps a receivable for each record of a step with a token, from when the record is final. */
@ApplicationScoped
class RecordWatcher {
  @Inject ReceivableRepository stored;
  @Inject LiveWorkflows live;
  @Inject ReceivableAnnouncer announcer;
  @Inject ReceivableLoop loop;

  void onChange(@Observes TokenRecordChanged change) {
    LockedInstance locked = change.locked();
    UUID organizationId = locked.organizationId();
    Execution execution = change.execution();
    if (!execution.is(Phase.FINAL)) {
      for (Receivable receivable :
          stored.ofExecution(organizationId, locked.instance().id(), execution.id().value())) {
        receivable.recordIsNotFinal();
        announcer.tellAnyNews(receivable);
      }
      return;
    }
    Debt debt = debtOf(locked, execution);
    Receivable receivable =
        stored
            .find(organizationId, debt.id())
            .orElseGet(() -> stored.add(new Receivable(organizationId, debt)));
    receivable.recordIsFinal(debt);
    announcer.tellAnyNews(receivable);
    loop.wakeAfterCommit();
  }

  /** After the other observers, so that no system hears of a token before its record. */
  void onReleased(@Observes @Priority(ObserverMethod.DEFAULT_PRIORITY + 1) ProgressReleased event) {
    RecordProgressed record = event.progress();
    if (record.stage() != RecordProgressed.Stage.FINAL || !mayHaveToken(record)) {
      return;
    }
    for (Receivable receivable :
        stored.ofExecution(record.organizationId(), record.instanceId(), record.executionId())) {
      receivable.release();
      announcer.tellAnyNews(receivable);
    }
  }

  /** Spares all other records a query. */
  private boolean mayHaveToken(RecordProgressed record) {
    Blueprint blueprint = live.get(record.organizationId(), record.workflowId()).blueprint();
    return blueprint.stepsTaking(record.workstepName()).anyMatch(blueprint::mintsToken);
  }

  private static Debt debtOf(LockedInstance locked, Execution execution) {
    StoredInstance instance = locked.instance();
    Member proposer = locked.workgroup().roster().termOf(execution.proposer()).orElseThrow();
    ReceivableId token =
        ReceivableId.of(
            proposer.publicKeyValue(),
            instance.state().secret(),
            execution.transition().recordCommitment());
    return new Debt(
        instance.workgroupId(),
        instance.workflowId(),
        instance.id(),
        execution.id().value(),
        execution.position(),
        locked.blueprint().step(execution.step()).name(),
        execution.content().businessId(),
        proposer.address(),
        proposer.name(),
        token.issuer());
  }
}
