package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.Run;
import org.baseline.workflow.execution.Runs;
import org.baseline.workflow.execution.ShieldListener;

/**
 * Looks for the leaf of a step that was taken back after the chain had been read. It is a job
 * because the leaf may count only once later steps are back too.
 */
@ApplicationScoped
class LeafSearcher implements JobHandler<LeafSearcher.Search> {
  @JobType(name = "search-leaf", lane = Lane.FAST)
  record Search(UUID organizationId, UUID instanceId, UUID executionId) implements Job {}

  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject ShieldListener shield;

  @Override
  @Transactional
  public void handle(Search job) {
    Run run = runs.lock(job.organizationId(), job.instanceId());
    shield.lookUp(run, executions.get(run.instance(), job.executionId()));
  }
}
