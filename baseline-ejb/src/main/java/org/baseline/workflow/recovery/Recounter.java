package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.Execution;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.Proposal;
import org.baseline.workflow.execution.Run;
import org.baseline.workflow.execution.Runs;

/** Tells a partner again what it was told before, and never more than that. */
@ApplicationScoped
class Recounter implements JobHandler<Recounter.Recount> {
  private static final int INSTANCES_PER_JOB = 20;

  @JobType(name = "recount", lane = Lane.SLOW)
  record Recount(UUID organizationId, Address asker, Recap.Request request, UUID after)
      implements Job {}

  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject Runs runs;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Transactions transactions;

  @Override
  public void handle(Recount job) {
    List<UUID> page =
        transactions.inNewTransaction(
            () ->
                instances.idsAfter(
                    job.organizationId(),
                    job.request().workgroupId(),
                    job.request().since(),
                    job.after(),
                    INSTANCES_PER_JOB));
    page.forEach(
        id ->
            transactions.inNewTransaction(() -> recount(runs.lock(job.organizationId(), id), job)));
    if (page.size() == INSTANCES_PER_JOB) {
      transactions.inNewTransaction(
          () ->
              jobs.submit(
                  new Recount(job.organizationId(), job.asker(), job.request(), page.getLast())));
    }
  }

  private void recount(Run run, Recount job) {
    Address asker = job.asker();
    if (!run.otherParties().contains(asker) || !run.workgroup().roster().includes(asker)) {
      return;
    }
    outbox.send(run.organizationId(), asker, new Runs.Opened(run.instance().charter()));
    for (Execution execution : executions.listed(run.instance())) {
      Instant agreedAt = execution.agreedAt();
      if (execution.is(Execution.Phase.PROPOSED) && run.isOurs(execution)) {
        outbox.send(run.organizationId(), asker, Proposal.to(asker, run, execution));
      } else if (agreedAt != null
          && !agreedAt.isBefore(job.request().since())
          && canVouchFor(run, execution, asker)) {
        outbox.send(
            run.organizationId(),
            asker,
            new Recap(
                execution.proposer(), Proposal.to(asker, run, execution), execution.signatures()));
      }
    }
  }

  private static boolean canVouchFor(Run run, Execution execution, Address asker) {
    return run.instance().parties().stream().allMatch(execution::isSignedBy)
        && (execution.opening().isPresent() || !run.takesPart(asker, execution.step()));
  }
}
