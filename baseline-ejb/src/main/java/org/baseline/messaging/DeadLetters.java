package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.inbox.HeldMessage;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.messaging.outbox.OutgoingMessage;
import org.baseline.messaging.outbox.Route;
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
