package org.baseline.ceremony;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.MembersChanged;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/**
 * Moves a ceremony from one state to the next and tells whom it concerns, in the caller's
 * transaction. Every change is made under the workgroup's lock.
 */
@ApplicationScoped
class CeremonyTransitions implements MessageHandler<Halt> {
  private static final Logger LOG = Logger.getLogger(CeremonyTransitions.class.getName());

  @Inject CeremonyRepository ceremonies;
  @Inject Workgroups workgroups;
  @Inject Artifacts artifacts;
  @Inject KeyFiles files;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Event<KeysSettled> settled;

  Optional<Ceremony> lock(UUID organizationId, UUID id) {
    ceremonies
        .workgroupOf(organizationId, id)
        .ifPresent(workgroupId -> workgroups.lock(organizationId, workgroupId));
    return ceremonies.findLocked(organizationId, id);
  }

  Workgroup workgroupOf(Ceremony ceremony) {
    return workgroups.get(ceremony.organizationId(), ceremony.workgroupId());
  }

  Ceremony open(Ceremony ceremony) {
    begin(ceremonies.add(ceremony));
    return ceremony;
  }

  void begin(Ceremony ceremony) {
    announce(ceremony);
    wake(ceremony);
  }

  void wake(Ceremony ceremony) {
    jobs.submit(new TurnTaker.TakeTurn(ceremony.organizationId(), ceremony.id()));
  }

  /** Takes a stage that this organization has made or verified. */
  void advance(Ceremony ceremony, Stage next) {
    UUID organizationId = ceremony.organizationId();
    ceremony.reach(next);
    if (isLedHere(ceremony)) {
      announce(ceremony);
    } else {
      send(ceremony, ceremony.leader(), next.changingArtifacts());
      outbox.send(organizationId, ceremony.leader(), new Contribution(ceremony.id(), next));
    }
    if (ceremony.awaited(workgroupOf(ceremony).roster()).isEmpty()) {
      conclude(ceremony);
    }
  }

  /** Its last stage is verified. */
  void conclude(Ceremony ceremony) {
    ceremony.verified();
    if (ceremony.status() == Ceremony.Status.PREPARING) {
      wake(ceremony);
    } else if (ceremony.plan().phase() == 1) {
      waitingFor(ceremony).forEach(this::wake);
    } else if (isLedHere(ceremony)) {
      settled.fire(
          new KeysSettled.Made(
              ceremony.organizationId(), ceremony.id(), ceremony.stage().orElseThrow()));
    }
  }

  void finishPreparing(Ceremony ceremony) {
    ceremony.prepared();
    waitingFor(ceremony).forEach(this::wake);
  }

  @Transactional
  void halt(UUID organizationId, UUID id, String reason) {
    lock(organizationId, id)
        .filter(Ceremony::isRunning)
        .ifPresent(ceremony -> halt(ceremony, reason));
  }

  void halt(Ceremony ceremony, String reason) {
    others(ceremony)
        .forEach(
            party ->
                outbox.send(ceremony.organizationId(), party, new Halt(ceremony.id(), reason)));
    fail(ceremony, reason);
  }

  /** A party will not contribute. Volunteers go on without it, unless only the leader is left. */
  void lose(Ceremony ceremony, Address party, String reason) {
    if (!ceremony.plan().isVoluntary()
        || party.equals(ceremony.leader())
        || party.equals(workgroupOf(ceremony).ownAddress())) {
      halt(ceremony, reason);
    } else if (isLedHere(ceremony)
        && ceremony.awaited(workgroupOf(ceremony).roster()).contains(party)) {
      goOnWithout(ceremony, party, reason);
    }
  }

  private void goOnWithout(Ceremony ceremony, Address party, String reason) {
    Roster roster = workgroupOf(ceremony).roster();
    List<Address> rest =
        ceremony.plan().parties(roster).stream().filter(other -> !other.equals(party)).toList();
    if (rest.size() < 2) {
      halt(ceremony, reason);
      return;
    }
    ceremony.holdAmong(rest);
    if (ceremony.isCallingTheRoll()) {
      return;
    }
    if (roster.includes(party)) {
      outbox.send(
          ceremony.organizationId(),
          party,
          new Halt(ceremony.id(), "the others go on, since " + reason));
    }
    waitingFor(ceremony).forEach(waiting -> lose(waiting, party, reason));
    announce(ceremony);
    if (ceremony.awaited(roster).isEmpty()) {
      conclude(ceremony);
    }
  }

  @Override
  public void handle(Received<Halt> received) {
    Ceremony ceremony =
        lock(received.organizationId(), received.message().ceremonyId())
            .orElseThrow(() -> new NotYet("the ceremony has not been announced"));
    if (!ceremony.isRunning()) {
      return;
    }
    String name = workgroupOf(ceremony).roster().nameOf(received.sender());
    if (ceremony.plan().isVoluntary() && isLedHere(ceremony)) {
      lose(ceremony, received.sender(), name + " withdrew: " + received.message().reason());
      return;
    }
    if (!others(ceremony).contains(received.sender())) {
      throw Refusal.forbidden(received.sender() + " has no part in the ceremony");
    }
    fail(ceremony, name + " ended it: " + received.message().reason());
  }

  void haltThoseThatLostAParty(@Observes MembersChanged change) {
    Roster roster = workgroups.get(change.organizationId(), change.workgroupId()).roster();
    for (Ceremony ceremony : running(change.organizationId(), change.workgroupId())) {
      for (Address party : ceremony.plan().parties(roster)) {
        // One that waited for an earlier one in this list has just failed with it.
        if (ceremony.isRunning() && change.removed().contains(party)) {
          lose(ceremony, party, roster.nameOf(party) + " has left the workgroup");
        }
      }
    }
  }

  private void fail(Ceremony ceremony, String reason) {
    ceremony.fail(reason);
    LOG.warning(() -> "ceremony " + ceremony.id() + " failed: " + ceremony.reason());
    waitingFor(ceremony).forEach(waiting -> halt(waiting, "phase 1 failed: " + reason));
    if (ceremony.plan().phase() == 2 && isLedHere(ceremony)) {
      settled.fire(
          new KeysSettled.Failed(
              ceremony.organizationId(), ceremony.id(), requireNonNull(ceremony.reason())));
    }
  }

  private void announce(Ceremony ceremony) {
    UUID organizationId = ceremony.organizationId();
    Stage stage = ceremony.stage().orElse(null);
    List<Address> awaited = ceremony.awaited(workgroupOf(ceremony).roster());
    for (Address party : others(ceremony)) {
      if (stage != null) {
        send(ceremony, party, neededBy(party, stage, awaited));
      }
      outbox.send(organizationId, party, new Announcement(ceremony.id(), ceremony.plan(), stage));
    }
    if (ceremony.plan().isVoluntary()
        && stage != null
        && !awaited.isEmpty()
        && !awaited.getFirst().equals(ceremony.leader())) {
      long bytes = stage.artifacts().stream().mapToLong(files::length).sum();
      jobs.submit(
          new TurnTimer.TimeUp(organizationId, ceremony.id(), awaited.getFirst()),
          TurnTimer.patienceFor(bytes));
    }
  }

  /** Volunteers fetch what they need. */
  private void send(Ceremony ceremony, Address party, List<String> hashes) {
    if (!ceremony.plan().isVoluntary()) {
      hashes.forEach(hash -> artifacts.send(ceremony.organizationId(), party, hash));
    }
  }

  /** The next party needs all. At the end all need the outcome, but for the one who made it. */
  private static List<String> neededBy(Address party, Stage stage, List<Address> awaited) {
    if (awaited.isEmpty()) {
      return stage.contributors().getLast().equals(party) ? List.of() : stage.changingArtifacts();
    }
    return awaited.getFirst().equals(party) ? stage.artifacts() : List.of();
  }

  /** A volunteer deals with the leader alone, and knows of nothing while the roll is called. */
  private List<Address> others(Ceremony ceremony) {
    boolean leading = isLedHere(ceremony);
    if (leading && ceremony.isCallingTheRoll()) {
      return List.of();
    }
    boolean withAll = leading || !ceremony.plan().isVoluntary();
    Workgroup workgroup = workgroupOf(ceremony);
    Roster roster = workgroup.roster();
    return roster.includes(workgroup.ownAddress())
        ? ceremony.plan().parties(roster).stream()
            .filter(workgroup.counterparties()::contains)
            .filter(party -> withAll || party.equals(ceremony.leader()))
            .toList()
        : List.of();
  }

  private List<Ceremony> waitingFor(Ceremony phaseOne) {
    return running(phaseOne.organizationId(), phaseOne.workgroupId()).stream()
        .filter(each -> phaseOne.id().equals(each.phaseOneId()))
        .toList();
  }

  private List<Ceremony> running(UUID organizationId, UUID workgroupId) {
    return ceremonies.with(organizationId, workgroupId, Ceremony.Status.RUNNING);
  }

  boolean isLedHere(Ceremony ceremony) {
    return ceremony.leader().equals(workgroupOf(ceremony).ownAddress());
  }
}
