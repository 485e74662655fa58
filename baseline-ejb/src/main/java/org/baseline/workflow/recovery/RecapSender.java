package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.platform.Address;
import org.baseline.workflow.execution.InstanceKey;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.InstanceWriter;
import org.baseline.workflow.protocol.Input;

/** Has each instance that changed since a partner's backup tell that partner its steps again. */
@ApplicationScoped
class RecapSender implements JobHandler<RecapSender.Recount> {
  private static final int INSTANCES_PER_JOB = 20;

  @JobType(name = "recount", lane = Lane.SLOW)
  record Recount(UUID organizationId, Address asker, RecapRequest request, UUID after)
      implements Job {}

  @Inject InstanceRepository instances;
  @Inject InstanceWriter writer;
  @Inject Jobs jobs;

  @Override
  public void handle(Recount job) {
    UUID organizationId = job.organizationId();
    RecapRequest request = job.request();
    List<UUID> page =
        instances.idsAfter(
            organizationId, request.workgroupId(), request.since(), job.after(), INSTANCES_PER_JOB);
    var asked = new Input.RecapAsked(job.asker(), request.since());
    page.forEach(id -> writer.apply(new InstanceKey(organizationId, id), asked));
    if (page.size() == INSTANCES_PER_JOB) {
      jobs.submit(new Recount(organizationId, job.asker(), request, page.getLast()));
    }
  }
}
