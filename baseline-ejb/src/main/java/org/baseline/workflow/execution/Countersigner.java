package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.baseline.mapping.MappingModel;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Checks another party's proposal from the ground up, and files it to be signed or rejects it. */
@ApplicationScoped
public class Countersigner implements MessageHandler<Proposal> {
  private static final Logger LOG = Logger.getLogger(Countersigner.class.getName());

  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject RecordChecker checker;
  @Inject Provers provers;
  @Inject Rejections rejections;
  @Inject Arbiter arbiter;
  @Inject Journal journal;

  @Override
  public void handle(Received<Proposal> received) {
    Proposal proposal = received.message();
    Claim claim = proposal.claim();
    if (proposal.charter() != null) {
      runs.adopt(received, proposal.charter());
    }
    Run run = runs.lockFor(received, proposal.instanceId());
    int next = run.instance().state().position() + 1;
    if (claim.position() > next) {
      throw new NotYet("the step before this one has not been agreed here");
    }
    Execution execution = executionFor(run, proposal, received.sender());
    if (claim.attempt() <= execution.attempt()) {
      return;
    }

    boolean needsApproval =
        run.takesPart(run.self(), proposal.step())
            && run.blueprint().step(proposal.step()).settings().manualApproval();
    Proposal.Disclosure disclosure = proposal.disclosure();
    if (!needsApproval) {
      execution.carry(null, null);
    }
    execution.propose(
        claim,
        disclosure == null ? null : disclosure.salt(),
        needsApproval ? Execution.Approval.AWAITED : Execution.Approval.NOT_NEEDED);
    if (claim.position() < next) {
      // It lost a race that we have seen end. Its proposer signed the winner too, and will retry.
      execution.withdraw();
    } else {
      judge(run, execution, proposal);
    }
    arbiter.review(run);
  }

  public Execution executionFor(Run run, Proposal proposal, Address proposer) {
    int step = proposal.step();
    if (step < 0 || step >= run.blueprint().stepCount() || !run.takesPart(proposer, step)) {
      throw Refusal.forbidden(proposer + " proposed a step in which it takes no part");
    }
    if (proposal.claim().attempt() < 1) {
      throw Refusal.invalid("attempt", "attempts count from 1");
    }
    Execution execution =
        executions
            .find(run.organizationId(), proposal.executionId())
            .orElseGet(
                () ->
                    executions.add(
                        new Execution(run.instance(), proposal.executionId(), step, proposer)));
    boolean same =
        execution.instanceId().equals(run.instance().id())
            && execution.proposer().equals(proposer)
            && execution.step() == step;
    if (!same || (execution.wasAgreed() && proposal.claim().attempt() > execution.attempt())) {
      throw Refusal.conflict("execution " + execution.id() + " exists and cannot be proposed anew");
    }
    return execution;
  }

  private void judge(Run run, Execution execution, Proposal proposal) {
    try {
      run.requireAbleToGoOn();
      if (proposal.claim().position() == 1) {
        runs.requireOpenedInTime(run);
      }
      check(run, execution, proposal);
      journal.note(run, execution);
    } catch (Refusal refusal) {
      LOG.warning(() -> "refused execution " + execution.id() + " from " + execution.proposer());
      rejections.reject(run, execution, refusal.reason());
    }
  }

  /** Gives the execution its record, if this organization takes part in the step. */
  public void check(Run run, Execution execution, Proposal proposal) {
    checkState(run, proposal);
    if (run.takesPart(run.self(), proposal.step())) {
      Proposal.Disclosure disclosure = checkRecord(run, proposal);
      MappingModel model = run.blueprint().model(proposal.step());
      take(
          execution,
          disclosure.record(),
          model.businessIdOf(disclosure.record(), disclosure.businessId()));
    }
    checkProof(run, proposal);
  }

  /** A person approves an execution by its id, so what was shown under that id must not change. */
  private static void take(Execution execution, JsonNode record, @Nullable String businessId) {
    Optional<Fr> shown = execution.record().map(CanonicalJson::digest);
    if (shown.isPresent()
        && !(shown.get().equals(CanonicalJson.digest(record))
            && Objects.equals(execution.businessId(), businessId))) {
      throw Refusal.conflict("the record changed after it was put up for approval: submit it anew");
    }
    execution.carry(record, businessId);
  }

  private void checkState(Run run, Proposal proposal) {
    checker.checkOrder(run, proposal.step());
    InstanceState state = run.instance().state();
    Claim claim = proposal.claim();
    Fr next = state.after(proposal.step(), claim.recordCommitment()).hash();
    if (!claim.publicInputs().equals(List.of(state.hash(), next, state.signersDigest()))) {
      throw Refusal.invalid(
          "public_inputs", "the public inputs are not those of this step on our state");
    }
    if (!run.instance().admits(claim.proposedAt())) {
      throw Refusal.invalid(
          "proposed_at", "the proposal is dated before the last step, or ahead of our clock");
    }
  }

  private Proposal.Disclosure checkRecord(Run run, Proposal proposal) {
    Proposal.Disclosure disclosure = Refusal.required("record", proposal.disclosure());
    int step = proposal.step();
    checker.checkShape(run.blueprint(), step, disclosure.record());
    Fr commitment =
        run.circuits().commit(step, new Opening(disclosure.record(), disclosure.salt()));
    if (!commitment.equals(proposal.claim().recordCommitment())) {
      throw Refusal.invalid("record", "the record is not the one that was committed to");
    }
    boolean holds = !checker.check(run, step, disclosure.record()).finalityHolds().isEmpty();
    if (holds != proposal.claim().holdsFinality()) {
      throw Refusal.invalid(
          "record", "the proposal misreports whether the finality requirements are met");
    }
    return disclosure;
  }

  private void checkProof(Run run, Proposal proposal) {
    Proof proof;
    try {
      proof = Proof.fromHex(proposal.claim().proof());
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("proof", "the proof is malformed: " + e.getMessage());
    }
    VerifyingKey key =
        provers.verifyingKey(run.organizationId(), run.workflow().proverId(proposal.step()));
    if (!key.verifies(proof, proposal.claim().publicInputs())) {
      throw Refusal.invalid("proof", "the proof does not verify");
    }
  }
}
