package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.platform.Address;
import org.baseline.registry.Workgroup;

/** Keeps a volunteer that has gone silent from holding up the others. */
@ApplicationScoped
class TurnTimer implements JobHandler<TurnTimer.TimeUp> {
  @JobType(name = "ceremony-time-up")
  record TimeUp(UUID organizationId, UUID ceremonyId, Address party) implements Job {}

  @Inject CeremonyTransitions transitions;

  /** For fetching so many bytes of points, checking them, adding to them, and the way back. */
  static Duration patienceFor(long bytes) {
    return Duration.ofMinutes(2).plusSeconds(10 * (bytes >> 20));
  }

  @Override
  @Transactional
  public void handle(TimeUp job) {
    transitions
        .lock(job.organizationId(), job.ceremonyId())
        .filter(Ceremony::isRunning)
        .ifPresent(
            ceremony -> {
              Workgroup workgroup = transitions.workgroupOf(ceremony);
              // The only other member holds up no one.
              if (ceremony.isTurnOf(job.party(), workgroup.roster())
                  && workgroup.counterparties().size() > 1) {
                transitions.lose(
                    ceremony,
                    job.party(),
                    workgroup.roster().nameOf(job.party()) + " did not take its turn in time");
              }
            });
  }
}
