package org.baseline.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Objects;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Received;
import org.baseline.messaging.inbox.Allowance;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;

/** Submits jobs as part of the caller's transaction. Once it commits, each runs at least once. */
@ApplicationScoped
@Transactional
public class Jobs {
  @Inject StoredJobs stored;
  @Inject JobRelay relay;
  @Inject LocalJobs local;
  @Inject Bodies bodies;
  @Inject Allowance allowance;

  public void submit(Job job) {
    submit(job, Duration.ZERO);
  }

  public void submit(Job job, Duration delay) {
    submit(job, delay, null);
  }

  /** For short and frequent jobs: the broker and other replicas see one only if it fails here. */
  public void submitLocally(Job job) {
    local.runAfterCommit(store(job, LocalJobs.HEAD_START, null));
  }

  /** A job that a counterparty asked for counts towards its quota, as does its dead letter. */
  public void submitFor(Received<?> request, Job job) {
    allowance.requireRoom(request, Json.MAPPER.writeValueAsBytes(job).length);
    submit(job, Duration.ZERO, request.sender().hex());
  }

  /** The account is that of the outsider who caused the job, if one did. */
  public void submit(Job job, Duration delay, @Nullable String account) {
    store(job, delay, account);
    relay.wakeAfterCommit(delay);
  }

  private StoredJob store(Job job, Duration delay, @Nullable String account) {
    JobType type = typeOf(job.getClass());
    byte[] body = bodies.seal(Bodies.Kind.JOB, Json.MAPPER.writeValueAsBytes(job));
    var row = new StoredJob(job.organizationId(), account, type.name(), type.lane(), body, delay);
    stored.add(row);
    return row;
  }

  public static JobType typeOf(Class<? extends Job> type) {
    return Objects.requireNonNull(
        type.getAnnotation(JobType.class), () -> type + " lacks @JobType");
  }
}
