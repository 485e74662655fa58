package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.messaging.Job;
import org.baseline.messaging.JobHandler;
import org.baseline.messaging.JobType;
import org.baseline.messaging.Lane;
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
  @Inject Proceedings proceedings;
  @Inject Workbench workbench;
  @Inject Transactions transactions;

  @Override
  public void handle(TakeTurn job) {
    Ceremony ceremony = read(job.organizationId(), job.ceremonyId());
    if (ceremony.status() == Ceremony.Status.PREPARING) {
      workbench.prepare(ceremony);
      ifUnchanged(ceremony, proceedings::finishPreparing);
    } else if (ceremony.isRunning()) {
      try {
        take(ceremony, transactions.call(() -> proceedings.workgroupOf(ceremony)));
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
      ifUnchanged(ceremony, proceedings::finishPreparing);
    } else {
      proceedings.halt(job.organizationId(), job.ceremonyId(), reason);
    }
  }

  private void take(Ceremony ceremony, Workgroup workgroup) {
    Roster roster = workgroup.roster();
    Optional<Stage> stage = ceremony.stage();
    if (ceremony.awaited(roster).isEmpty()) {
      workbench.verify(ceremony, stage.orElseThrow(), roster);
      ifUnchanged(ceremony, proceedings::conclude);
    } else if (ceremony.isTurnOf(workgroup.ownAddress(), roster)) {
      stage
          .map(given -> workbench.contribute(ceremony, given, roster))
          .or(() -> draft(ceremony))
          .ifPresent(next -> ifUnchanged(ceremony, locked -> proceedings.advance(locked, next)));
    }
  }

  /** Empty while phase 1 is under way; its end submits this job again. */
  private Optional<Stage> draft(Ceremony ceremony) {
    UUID phaseOneId = ceremony.phaseOneId();
    if (phaseOneId == null) {
      return Optional.of(workbench.draftPowers(ceremony));
    }
    return Optional.of(read(ceremony.organizationId(), phaseOneId))
        .filter(phaseOne -> phaseOne.status() == Ceremony.Status.COMPLETE)
        .flatMap(Ceremony::stage)
        .map(powers -> workbench.draftKeys(ceremony, powers));
  }

  private Ceremony read(UUID organizationId, UUID id) {
    return transactions.call(() -> ceremonies.get(organizationId, id));
  }

  private void ifUnchanged(Ceremony seen, Consumer<Ceremony> change) {
    transactions.run(
        () ->
            proceedings
                .lock(seen.organizationId(), seen.id())
                .filter(now -> now.status() == seen.status() && now.stage().equals(seen.stage()))
                .ifPresent(change));
  }
}
