package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.baseline.jobs.Job;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.inbox.HeldMessage;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.messaging.outbox.OutgoingMessage;
import org.baseline.messaging.outbox.Route;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

/** What failed for good, and the way to give it another chance. */
@ApplicationScoped
@Transactional
public class DeadLetters {
  @Inject DeadLetterRepository letters;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Handlers handlers;
  @Inject Bodies bodies;

  public Page<DeadLetter> list(UUID organizationId, PageRequest page) {
    return letters.page(organizationId, page);
  }

  /** The letter is gone afterwards; if its content fails again, it makes a new one. */
  public void replay(UUID organizationId, UUID id) {
    DeadLetter letter = letters.take(organizationId, id);
    switch (letter.kind()) {
      case JOB -> resubmit(letter, letter.type());
      case INCOMING -> resubmit(letter, HeldMessage.TYPE);
      case OUTGOING -> {
        var route = new Route(organizationId, Objects.requireNonNull(letter.peer()));
        outbox.add(new OutgoingMessage(letter.id(), route, letter.type(), letter.sealedBody()));
      }
    }
  }

  public void discard(UUID organizationId, UUID id) {
    DeadLetter letter = letters.take(organizationId, id);
    if (letter.kind() == DeadLetter.Kind.JOB && handlers.knowsJob(letter.type())) {
      taskOf(letter, letter.type()).discard();
    }
  }

  /** For work that runs outside of the job queues. A replay submits the job. */
  public UUID add(Job job, String reason) {
    DeadLetter letter =
        DeadLetter.ofJob(
            Objects.requireNonNull(job.organizationId()),
            Jobs.typeOf(job.getClass()).name(),
            bodies.seal(Bodies.Kind.JOB, Json.MAPPER.writeValueAsBytes(job)),
            reason);
    letters.add(letter);
    return letter.id();
  }

  /** Removes the letters of jobs whose work the caller has taken up in another way. */
  public <J extends Job> void withdraw(UUID organizationId, Class<J> type, Predicate<J> takenUp) {
    for (DeadLetter letter : letters.ofJobs(organizationId, Jobs.typeOf(type).name())) {
      if (takenUp.test(type.cast(taskOf(letter, letter.type()).job()))) {
        letters.removeIfFree(letter.id());
      }
    }
  }

  /** No organization's admin can see these, so they get their next chance at each start. */
  void replayThoseOfTheNode() {
    letters.takeThoseOfTheNode().forEach(letter -> resubmit(letter, letter.type()));
  }

  private void resubmit(DeadLetter letter, String jobType) {
    jobs.submit(taskOf(letter, jobType).job(), Duration.ZERO, letter.account());
  }

  private Handlers.Task<?> taskOf(DeadLetter letter, String jobType) {
    return handlers.task(jobType, bodies.open(Bodies.Kind.JOB, letter.sealedBody()));
  }
}
