package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.Agreements;
import org.baseline.workflow.execution.Arbiter;
import org.baseline.workflow.execution.Claim;
import org.baseline.workflow.execution.Countersigner;
import org.baseline.workflow.execution.Execution;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.Proposal;
import org.baseline.workflow.execution.Run;
import org.baseline.workflow.execution.Runs;

/**
 * Takes back a step that this organization agreed to and then lost. It trusts the sender no more
 * than a proposer: the step is checked anew, and must bear every signature, our own among them.
 */
@ApplicationScoped
class RecapReceiver implements MessageHandler<Recap> {
  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject CatchUp catchUp;
  @Inject Countersigner countersigner;
  @Inject Agreements agreements;
  @Inject Jobs jobs;
  @Inject Arbiter arbiter;

  @Override
  public void handle(Received<Recap> received) {
    Recap recap = received.message();
    Claim claim = recap.proposal().claim();
    Run run = runs.lockFor(received, recap.proposal().instanceId());
    int next = run.instance().state().position() + 1;
    if (claim.position() > next) {
      throw new NotYet("the step before this one has not been agreed here");
    }
    Optional<Execution> known =
        executions.leadingTo(claim.next()).stream()
            .filter(found -> found.organizationId().equals(run.organizationId()))
            .findFirst()
            .map(found -> executions.get(run.instance(), found.executionId()));
    if (claim.position() < next) {
      if (known.filter(Execution::wasAgreed).isEmpty()) {
        throw Refusal.conflict("a partner recalls another step at position " + claim.position());
      }
      return;
    }
    // What we remember signing stands, since signatures do not cover its date or its business id.
    Execution execution =
        known.filter(ours -> ours.isSignedBy(run.self())).orElseGet(() -> rebuild(run, recap));
    recap.signatures().stream()
        .filter(signature -> run.isGenuine(execution, signature))
        .forEach(execution::signedBy);
    if (!run.isNext(execution)
        || !run.instance().parties().stream().allMatch(execution::isSignedBy)) {
      throw Refusal.forbidden(
          "the recap of execution " + execution.id() + " lacks a party's signature");
    }
    agreements.apply(run, execution);
    jobs.submit(new LeafSearcher.Search(run.organizationId(), run.instance().id(), execution.id()));
    arbiter.review(run);
  }

  /** This takes the partner's word for the id and the proposer, which no signature covers. */
  private Execution rebuild(Run run, Recap recap) {
    if (!catchUp.awaitsAnswers(run.workgroup())) {
      throw Refusal.forbidden("a recap came that we have not asked for");
    }
    Proposal proposal = recap.proposal();
    Execution execution = countersigner.executionFor(run, proposal, recap.proposer());
    if (execution.wasAgreed()) {
      throw Refusal.conflict("execution " + execution.id() + " was agreed at another position");
    }
    Proposal.Disclosure disclosure = proposal.disclosure();
    execution.carry(null, null);
    execution.propose(
        proposal.claim(),
        disclosure == null ? null : disclosure.salt(),
        Execution.Approval.NOT_NEEDED);
    countersigner.check(run, execution, proposal);
    return execution;
  }
}
