package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.UUID;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.step.Opening;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The first three stages of an execution: check the record, prove the step, propose it. */
@ApplicationScoped
class Proposer {
  @Inject RecordChecker checker;
  @Inject ExecutionRepository executions;
  @Inject Provers provers;
  @Inject Agreements agreements;
  @Inject Journal journal;
  @Inject Outbox outbox;

  private final SecureRandom random = new SecureRandom();

  /** Refuses what no waiting could mend. */
  void admit(Run run, int step, JsonNode record) {
    run.requireAbleToGoOn();
    if (!run.takesPart(run.self(), step)) {
      throw Refusal.forbidden(
          "this organization takes no part in workstep " + run.blueprint().step(step).name());
    }
    checker.checkShape(run.blueprint(), step, record);
  }

  Turn takeTurn(Run run, int step, JsonNode record) {
    RecordChecker.Findings findings = checker.check(run, step, record);
    return new Turn(
        run.workflow(),
        step,
        run.instance().state(),
        new Opening(record, Fr.random(random)),
        findings);
  }

  /** Slow, so no transaction may be open. */
  Proof prove(UUID organizationId, Turn turn) {
    LiveWorkflow workflow = turn.workflow();
    return provers.prove(
        organizationId,
        workflow.proverId(turn.step()),
        workflow.blueprint().circuits().system(turn.step()),
        turn.witness());
  }

  /** False if another execution came, or the state moved on, while the proof was being made. */
  boolean isStillOurs(Run run, Turn turn) {
    return run.instance().state().position() == turn.before().position()
        && executions.with(run.instance(), Execution.Phase.PROPOSED).isEmpty();
  }

  Execution enqueue(Run run, UUID id, int step, JsonNode record, @Nullable String businessId) {
    var execution = new Execution(run.instance(), id, step, run.self());
    execution.carry(
        record,
        businessId != null
            ? businessId
            : run.blueprint().model(step).businessIdOf(record).orElse(null));
    return executions.add(execution);
  }

  void propose(Run run, Execution execution, Turn turn, Proof proof) {
    Claim claim = turn.claim(execution.attempt() + 1, run.instance().nextProposalTime(), proof);
    execution.propose(claim, turn.opening().salt(), Execution.Approval.NOT_NEEDED);
    for (Address party : run.otherParties()) {
      outbox.send(run.organizationId(), party, Proposal.to(party, run, execution));
    }
    journal.note(run, execution);
    agreements.concludeIfAllSigned(run, execution);
  }
}
