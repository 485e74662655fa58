package org.baseline.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.DeadLetter;
import org.baseline.messaging.DeadLetterRepository;
import org.baseline.messaging.Failure;
import org.baseline.messaging.Handlers;
import org.baseline.messaging.inbox.HeldMessage;
import org.baseline.nats.Verdict;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** Runs a job, and then forgets it, puts it off or makes it a dead letter. */
@ApplicationScoped
class JobRunner {
  private static final Logger LOG = Logger.getLogger(JobRunner.class.getName());
  private static final Verdict LATER = new Verdict.Again(Duration.ofSeconds(2));

  @Inject StoredJobs jobs;
  @Inject DeadLetterRepository deadLetters;
  @Inject Handlers handlers;
  @Inject JobRelay relay;
  @Inject Bodies bodies;
  @Inject Transactions transactions;
  @Inject GracefulStop stop;

  Verdict run(byte[] announcement) {
    UUID id;
    try {
      id = UUID.fromString(new String(announcement, UTF_8));
    } catch (IllegalArgumentException e) {
      LOG.warning("refused a message on a job queue: it is not the id of a job");
      return Verdict.DONE;
    }
    if (!stop.jobs().enter()) {
      return LATER;
    }
    try {
      if (jobs.find(id).filter(this::attempt).isPresent()) {
        transactions.inNewTransaction(() -> jobs.remove(id));
      }
      return Verdict.DONE;
    } catch (RuntimeException e) {
      LOG.warning(() -> "job " + id + " stays on the broker for now: " + e);
      return LATER;
    } finally {
      stop.jobs().leave();
    }
  }

  /** Says true if the job is done; its row is then the caller's to remove. */
  boolean attempt(StoredJob stored) {

    Handlers.Task<?> task = null;
    try {
      task = handlers.task(stored.type(), bodies.open(Bodies.Kind.JOB, stored.sealedBody()));
      task.run();
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError thrown) {
      Failure failure = Failure.of(thrown);
      if (failure instanceof Failure.Unexpected) {
        LOG.log(Level.WARNING, "job " + stored.id() + " (" + stored.type() + ") failed", thrown);
      }
      if (!transactions.inNewTransaction(() -> putOff(stored.id(), failure))) {
        bury(stored, task, failure.reason());
      }
      return false;
    }
    return true;
  }

  /** Says false if the job has had its last chance. */
  private boolean putOff(UUID id, Failure failure) {
    Optional<StoredJob> job = jobs.findLocked(id);
    if (job.isEmpty()) {
      return true;
    }
    Optional<Duration> pause =
        switch (failure) {
          case Failure.Early _ -> job.get().waitLonger();
          case Failure.Unexpected _ -> job.get().retryAfterFailure();
          case Failure.Refused _ -> Optional.empty();
        };
    pause.ifPresent(relay::wakeAfterCommit);
    return pause.isPresent();
  }

  private void bury(StoredJob stored, Handlers.@Nullable Task<?> task, String reason) {
    if (task != null) {
      try {
        task.giveUp(reason);
      } catch (RuntimeException e) {
        LOG.log(Level.WARNING, "job " + stored.id() + " could not record that it gave up", e);
      }
    }
    DeadLetter letter =
        task != null && task.job() instanceof HeldMessage held
            ? DeadLetter.incoming(stored, held.sender(), held.name().toString(), reason)
            : DeadLetter.of(stored, reason);
    transactions.inNewTransaction(
        () -> {
          if (jobs.remove(stored.id())) {
            deadLetters.add(letter);
          }
        });
    // The reason may quote a record, so it stays out of the log.
    LOG.warning(() -> letter.type() + " failed for good and is dead letter " + letter.id());
  }
}
