package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.Proof;

/** Proves an instance's oldest queued execution: one from the intake, or one that lost a race. */
@ApplicationScoped
class QueueProver implements JobHandler<QueueProver.ProveNext> {
  @JobType(name = "prove-next", lane = Lane.SLOW)
  record ProveNext(UUID organizationId, UUID instanceId) implements Job {}

  private record Pick(UUID executionId, Turn turn) {}

  @Inject Runs runs;
  @Inject Proposer proposer;
  @Inject Reviser reviser;
  @Inject Arbiter arbiter;
  @Inject Journal journal;
  @Inject ExecutionRepository executions;
  @Inject Transactions transactions;

  @Override
  public void handle(ProveNext job) {
    Optional<Pick> pick = transactions.inNewTransaction(() -> pick(job));
    if (pick.isPresent()) {
      Proof proof = proposer.prove(job.organizationId(), pick.get().turn());
      transactions.inNewTransaction(() -> propose(job, pick.get(), proof));
    }
  }

  private Optional<Pick> pick(ProveNext job) {
    Run run = runs.lock(job.organizationId(), job.instanceId());
    List<Execution> open = executions.open(run.instance());
    if (!open.stream().allMatch(execution -> execution.is(Execution.Phase.QUEUED))) {
      // The arbiter calls again when the proposal that is out has been settled.
      return Optional.empty();
    }
    for (Execution queued : open) {
      try {
        run.requireAbleToGoOn();
        reviser
            .revise(job.organizationId(), queued.id())
            .ifPresent(revised -> queued.carry(revised, queued.businessId()));
        return Optional.of(
            new Pick(
                queued.id(), proposer.takeTurn(run, queued.step(), queued.record().orElseThrow())));
      } catch (Refusal refusal) {
        queued.reject(refusal.reason());
        journal.note(run, queued);
      }
    }
    return Optional.empty();
  }

  private void propose(ProveNext job, Pick pick, Proof proof) {
    Run run = runs.lock(job.organizationId(), job.instanceId());
    Execution execution = executions.get(job.organizationId(), pick.executionId());
    if (execution.is(Execution.Phase.QUEUED) && proposer.isStillOurs(run, pick.turn())) {
      proposer.propose(run, execution, pick.turn(), proof);
    }
    arbiter.review(run);
  }

  @Override
  @Transactional
  public void gaveUp(ProveNext job, String reason) {
    Run run = runs.lock(job.organizationId(), job.instanceId());
    for (Execution queued : executions.with(run.instance(), Execution.Phase.QUEUED)) {
      queued.fail("it could not be proved: " + reason);
      journal.note(run, queued);
    }
  }
}
