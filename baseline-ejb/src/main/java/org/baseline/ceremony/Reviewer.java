package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.registry.Workgroup;

/** The leader's check of each contribution, so that a bad one is laid at the right door. */
@ApplicationScoped
class Reviewer implements MessageHandler<Contribution>, JobHandler<Reviewer.Review> {
  @JobType(name = "ceremony-review", lane = Lane.SLOW)
  record Review(UUID organizationId, UUID ceremonyId, Address contributor, Stage stage)
      implements Job {}

  @Inject CeremonyTransitions transitions;
  @Inject StageCalculator calculator;
  @Inject Jobs jobs;
  @Inject Transactions transactions;

  @Override
  public void handle(Received<Contribution> received) {
    Contribution message = received.message();
    var review =
        new Review(
            received.organizationId(), message.ceremonyId(), received.sender(), message.stage());
    awaiting(review).ifPresent(_ -> jobs.submit(review));
  }

  @Override
  public void handle(Review job) {
    transactions.inNewTransaction(() -> awaiting(job)).ifPresent(ceremony -> review(ceremony, job));
  }

  @Override
  public void gaveUp(Review job, String reason) {
    transactions.inNewTransaction(
        () ->
            awaiting(job)
                .ifPresent(
                    ceremony -> {
                      String name =
                          transitions.workgroupOf(ceremony).roster().nameOf(job.contributor());
                      transitions.lose(
                          ceremony,
                          job.contributor(),
                          "what " + name + " sent was refused: " + reason);
                    }));
  }

  private void review(Ceremony ceremony, Review job) {
    Stage before = ceremony.stage().orElseThrow();
    try {
      List<Address> expected =
          Stream.concat(before.contributors().stream(), Stream.of(job.contributor())).toList();
      if (!job.stage().continues(before) || !job.stage().contributors().equals(expected)) {
        throw new IllegalArgumentException(
            "it does not add its own contribution to the transcript that it was given");
      }
      calculator.verify(
          ceremony,
          job.stage(),
          transactions.inNewTransaction(() -> transitions.workgroupOf(ceremony)));
    } catch (IllegalArgumentException unfit) {
      gaveUp(job, String.valueOf(unfit.getMessage()));
      return;
    }
    transactions.inNewTransaction(
        () -> awaiting(job).ifPresent(locked -> transitions.advance(locked, job.stage())));
  }

  /** The ceremony, if we lead it and wait for this contributor. */
  private Optional<Ceremony> awaiting(Review review) {
    return transitions
        .lock(review.organizationId(), review.ceremonyId())
        .filter(Ceremony::isRunning)
        .filter(
            ceremony -> {
              Workgroup workgroup = transitions.workgroupOf(ceremony);
              return ceremony.leader().equals(workgroup.ownAddress())
                  && ceremony.isTurnOf(review.contributor(), workgroup.roster());
            });
  }
}
