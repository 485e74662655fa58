package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/** Finds the volunteers for a ceremony: the members that are first to answer its leader. */
@ApplicationScoped
public class RollCall implements MessageHandler<RollCall.Word>, JobHandler<RollCall.Close> {
  /** What leader and members say to each other. */
  sealed interface Word extends Message {}

  @MessageType(opcode = Opcode.SYNC, name = "ceremony-call", since = 3)
  record Call(UUID workgroupId, int rosterVersion, UUID ceremonyId) implements Word {}

  @MessageType(opcode = Opcode.SYNC, name = "ceremony-answer", since = 3)
  record Answer(UUID ceremonyId) implements Word {}

  @JobType(name = "ceremony-close-roll")
  record Close(UUID organizationId, UUID ceremonyId) implements Job {}

  /**
   * The leader included. They take turns, and each adds a copy of the keys that must be checked.
   */
  private static final int MOST_PARTIES = 8;

  private static final Duration AFTER_FIRST_ANSWER = Duration.ofSeconds(10);

  @Inject CeremonyRepository repository;
  @Inject Ceremonies ceremonies;
  @Inject CeremonyTransitions transitions;
  @Inject Workgroups workgroups;
  @Inject Outbox outbox;
  @Inject Jobs jobs;

  /** As {@link Ceremonies#makeKeys}, among those of the candidates who answer. */
  @Transactional
  public void makeKeys(UUID organizationId, Ceremonies.Order order, List<Address> candidates) {
    Workgroup workgroup = workgroups.lock(organizationId, order.workgroupId());
    if (ceremonies.exists(organizationId, order.id())) {
      return;
    }
    Address self = workgroup.ownAddress();
    repository.add(
        new Ceremony(organizationId, order.id(), self, order.plan().among(List.of(self))));
    var call = new Call(workgroup.id(), workgroup.roster().version(), order.id());
    candidates.forEach(member -> outbox.send(organizationId, member, call));
  }

  @Override
  public void handle(Received<Word> received) {
    UUID organizationId = received.organizationId();
    Address sender = received.sender();
    switch (received.message()) {
      case Call call -> {
        SetupPolicy.requireOpenRoster(
            workgroups.sharedWith(
                organizationId, call.workgroupId(), sender, call.rosterVersion()));
        outbox.send(organizationId, sender, new Answer(call.ceremonyId()));
      }
      case Answer answer ->
          calling(organizationId, answer.ceremonyId())
              .ifPresent(ceremony -> enlist(ceremony, sender));
    }
  }

  @Override
  @Transactional
  public void handle(Close job) {
    calling(job.organizationId(), job.ceremonyId()).ifPresent(ceremonies::beginAmongVolunteers);
  }

  private void enlist(Ceremony ceremony, Address member) {
    Workgroup workgroup = transitions.workgroupOf(ceremony);
    workgroup.requireMember(member);
    List<Address> parties =
        Stream.concat(ceremony.plan().parties(workgroup.roster()).stream(), Stream.of(member))
            .distinct()
            .toList();
    ceremony.holdAmong(parties);
    if (parties.size() >= Math.min(MOST_PARTIES, workgroup.roster().members().size())) {
      ceremonies.beginAmongVolunteers(ceremony);
    } else if (parties.size() == 2) {
      jobs.submit(new Close(ceremony.organizationId(), ceremony.id()), AFTER_FIRST_ANSWER);
    }
  }

  private Optional<Ceremony> calling(UUID organizationId, UUID ceremonyId) {
    return transitions
        .lock(organizationId, ceremonyId)
        .filter(transitions::isLedHere)
        .filter(Ceremony::isCallingTheRoll);
  }
}
