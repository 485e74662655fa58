package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;

/** Takes the jobs that release 0.1.0 may have left in a database, and that nothing submits now. */
final class RetiredJobs {
  private RetiredJobs() {}

  @JobType(name = "prove-next", lane = Lane.SLOW)
  record ProveNext(UUID organizationId, UUID instanceId) implements Job {}

  @JobType(name = "search-leaf")
  record SearchLeaf(UUID organizationId, UUID instanceId, UUID executionId) implements Job {}

  /** The instance's own row says that it has something to prove. */
  @ApplicationScoped
  static class ProveNextHandler implements JobHandler<ProveNext> {
    @Inject ProvingWorkers workers;

    @Override
    public void handle(ProveNext job) {
      workers.wake();
    }
  }

  @ApplicationScoped
  static class SearchLeafHandler implements JobHandler<SearchLeaf> {
    @Inject ShieldListener listener;

    @Override
    public void handle(SearchLeaf job) {
      listener.handle(new ShieldListener.ReadHead(job.organizationId(), job.instanceId()));
    }
  }
}
