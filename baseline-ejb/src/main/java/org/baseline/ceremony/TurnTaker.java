package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;

/**
 * Does whatever a ceremony wants of this organization next. Secrets never leave memory, so a turn
 * that a restart cuts short is taken again with new ones; only one attempt is ever sent.
 */
@ApplicationScoped
class TurnTaker implements JobHandler<TurnTaker.TakeTurn> {
  @JobType(name = "ceremony-turn", lane = Lane.SLOW)
  record TakeTurn(UUID organizationId, UUID ceremonyId) implements Job {}

  @Inject CeremonyRepository ceremonies;
  @Inject CeremonyTransitions transitions;
  @Inject StageCalculator calculator;
  @Inject Transactions transactions;

  @Override
  public void handle(TakeTurn job) {
    Ceremony ceremony = read(job.organizationId(), job.ceremonyId());
    if (ceremony.status() == Ceremony.Status.PREPARING) {
      calculator.prepare(ceremony, workgroupOf(ceremony));
      ifUnchanged(ceremony, transitions::finishPreparing);
    } else if (ceremony.isRunning()) {
      try {
        take(ceremony, workgroupOf(ceremony));
      } catch (Refusal | IllegalArgumentException unfit) {
        gaveUp(job, String.valueOf(unfit.getMessage()));
      }
    }
  }

  @Override
  public void gaveUp(TakeTurn job, String reason) {
    Ceremony ceremony = read(job.organizationId(), job.ceremonyId());
    if (ceremony.status() == Ceremony.Status.PREPARING) {
      // The powers are sound, and a deployment makes the bases that it lacks.
      ifUnchanged(ceremony, transitions::finishPreparing);
    } else {
      transitions.halt(job.organizationId(), job.ceremonyId(), reason);
    }
  }

  private void take(Ceremony ceremony, Workgroup workgroup) {
    Roster roster = workgroup.roster();
    Optional<Stage> stage = ceremony.stage();
    if (ceremony.awaited(roster).isEmpty()) {
      calculator.verify(ceremony, stage.orElseThrow(), workgroup);
      ifUnchanged(ceremony, transitions::conclude);
    } else if (ceremony.isTurnOf(workgroup.ownAddress(), roster)) {
      stage
          .map(given -> calculator.contribute(ceremony, given, workgroup))
          .or(() -> draft(ceremony, workgroup))
          .ifPresent(next -> ifUnchanged(ceremony, locked -> transitions.advance(locked, next)));
    }
  }

  /** Empty while phase 1 is under way; its end submits this job again. */
  private Optional<Stage> draft(Ceremony ceremony, Workgroup workgroup) {
    UUID phaseOneId = ceremony.phaseOneId();
    if (phaseOneId == null) {
      return Optional.of(calculator.draftPowers(ceremony, workgroup));
    }
    return Optional.of(read(ceremony.organizationId(), phaseOneId))
        .filter(phaseOne -> phaseOne.status() == Ceremony.Status.COMPLETE)
        .flatMap(Ceremony::stage)
        .map(powers -> calculator.draftKeys(ceremony, powers, workgroup));
  }

  private Workgroup workgroupOf(Ceremony ceremony) {
    return transactions.inNewTransaction(() -> transitions.workgroupOf(ceremony));
  }

  private Ceremony read(UUID organizationId, UUID id) {
    return transactions.inNewTransaction(() -> ceremonies.get(organizationId, id));
  }

  private void ifUnchanged(Ceremony seen, Consumer<Ceremony> change) {
    transactions.inNewTransaction(
        () ->
            transitions
                .lock(seen.organizationId(), seen.id())
                .filter(now -> now.status() == seen.status() && now.stage().equals(seen.stage()))
                .ifPresent(change));
  }
}
