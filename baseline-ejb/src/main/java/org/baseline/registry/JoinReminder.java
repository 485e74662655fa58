package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.outbox.Resends;
import org.baseline.platform.Refusal;

/**
 * Repeats a request to join until it is answered. A founder whose broker has lost the request does
 * not know of it, and so cannot ask for it.
 */
@ApplicationScoped
class JoinReminder implements JobHandler<JoinReminder.Remind> {
  @JobType(name = "repeat-join-request")
  record Remind(UUID organizationId, UUID attemptId, int repeats) implements Job {}

  private static final Duration FIRST_PAUSE = Duration.ofSeconds(15);

  /** With each pause twice the last, they end after about three days. */
  private static final int MOST_REPEATS = 13;

  @Inject JoinAttemptRepository attempts;
  @Inject Resends resends;
  @Inject Jobs jobs;

  void watch(JoinAttempt attempt) {
    remindLater(attempt, 0);
  }

  @Override
  @Transactional
  public void handle(Remind job) {
    JoinAttempt attempt = attempts.get(job.organizationId(), job.attemptId());
    if (attempt.isAnswered()) {
      return;
    }
    if (job.repeats() >= MOST_REPEATS) {
      throw Refusal.conflict(
          "%s has not answered the request to join workgroup %s; join again"
              .formatted(attempt.inviter(), attempt.workgroupId()));
    }
    resends.repeat(job.organizationId(), attempt.inviter(), Opcode.JOIN);
    remindLater(attempt, job.repeats() + 1);
  }

  private void remindLater(JoinAttempt attempt, int repeats) {
    jobs.submit(
        new Remind(attempt.organizationId(), attempt.id(), repeats),
        FIRST_PAUSE.multipliedBy(1L << repeats));
  }
}
