package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;

/** A member's side of membership: takes over the founder's roster. */
@ApplicationScoped
class RosterFollower implements MessageHandler<RosterUpdate> {
  @Inject WorkgroupRepository workgroups;
  @Inject JoinAttemptRepository attempts;
  @Inject ProtocolKeys keys;
  @Inject BrokerAccess broker;
  @Inject Locks locks;
  @Inject Event<MembersChanged> changes;

  @Override
  public void handle(Received<RosterUpdate> received) {
    UUID organizationId = received.organizationId();
    RosterUpdate update = received.message();
    Roster roster = update.roster();
    roster.terms().forEach(term -> MemberKeys.of(term.address(), term.publicKey()));

    locks.acquire("roster " + organizationId + " " + update.workgroupId());
    List<JoinAttempt> asked =
        attempts.unanswered(organizationId, received.sender()).stream()
            .filter(attempt -> attempt.workgroupId().equals(update.workgroupId()))
            .toList();
    Workgroup workgroup =
        workgroups
            .findLocked(organizationId, update.workgroupId())
            .orElseGet(() -> enter(received, asked));
    if (!workgroup.founder().equals(received.sender())) {
      throw Refusal.forbidden(
          "a roster came from " + received.sender() + ", who is not the founder");
    }
    Roster before = workgroup.roster();
    if (roster.version() <= before.version()) {
      return;
    }

    workgroup.adopt(roster);
    if (roster.includes(workgroup.ownAddress())) {
      asked.forEach(JoinAttempt::admitted);
    }
    // A founder must not be able to cut our link to a partner whom we know from elsewhere.
    update.brokerLogins().stream()
        .filter(entry -> workgroup.counterparties().contains(entry.member()))
        .filter(
            entry ->
                entry.member().equals(received.sender())
                    || broker.remembered(organizationId, entry.member()).isEmpty())
        .forEach(entry -> broker.remember(organizationId, entry.member(), entry.login()));
    changes.fire(
        new MembersChanged(
            organizationId, workgroup.id(), onlyIn(roster, before), onlyIn(before, roster)));
  }

  private Workgroup enter(Received<RosterUpdate> received, List<JoinAttempt> asked) {
    RosterUpdate update = received.message();
    if (asked.isEmpty()) {
      throw Refusal.forbidden("a roster came for a workgroup that we never asked to join");
    }
    // The config is for our own admins to write.
    Workgroup.Profile told = update.profile();
    var workgroup =
        new Workgroup(
            received.organizationId(),
            update.workgroupId(),
            new Workgroup.Profile(told.name(), told.description(), told.networkId(), null),
            keys.of(received.organizationId()).address(),
            received.sender());
    if (Boolean.TRUE.equals(update.privateRoster())) {
      workgroup.noteThatRosterIsPrivate();
    }
    return workgroups.add(workgroup);
  }

  private static List<Address> onlyIn(Roster one, Roster other) {
    return one.addresses().stream().filter(address -> !other.includes(address)).toList();
  }
}
