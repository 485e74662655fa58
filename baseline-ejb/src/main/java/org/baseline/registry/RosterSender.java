package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;

/** The founder's messages about the roster. The workgroup is locked. */
@ApplicationScoped
class RosterSender {
  @Inject ShownRosters shown;
  @Inject BrokerAccess broker;
  @Inject Outbox outbox;

  /** Tells those whom it concerns that this organization has joined, or has been removed. */
  void announce(Workgroup workgroup, Address changed) {
    if (workgroup.hasPrivateRoster()) {
      // Members know each other both ways, so those whom it knows are those who know it.
      show(workgroup, changed, List.of(workgroup.founder(), changed)).everyone().stream()
          .filter(other -> !other.equals(changed) && !other.equals(workgroup.founder()))
          .filter(workgroup.roster()::includes)
          .forEach(other -> show(workgroup, other, List.of()));
      return;
    }
    Roster roster = workgroup.roster();
    RosterUpdate update = update(workgroup, roster, loginsOf(workgroup, roster));
    workgroup
        .counterparties()
        .forEach(member -> outbox.send(workgroup.organizationId(), member, update));
    if (!roster.includes(changed)) {
      outbox.send(workgroup.organizationId(), changed, update(workgroup, roster, List.of()));
    }
  }

  /** Sends a member its part of a private roster, with these members added, if that is news. */
  Roster show(Workgroup workgroup, Address member, List<Address> added) {
    Roster before = shown.of(workgroup, member);
    Roster after = before.following(workgroup.roster(), added);
    if (after.version() > before.version()) {
      shown.put(workgroup, member, after);
      outbox.send(
          workgroup.organizationId(),
          member,
          update(
              workgroup, after, after.includes(member) ? loginsOf(workgroup, after) : List.of()));
    }
    return after;
  }

  private List<RosterUpdate.BrokerLogin> loginsOf(Workgroup workgroup, Roster roster) {
    var logins = new ArrayList<RosterUpdate.BrokerLogin>();
    for (Address member : roster.addresses()) {
      (member.equals(workgroup.founder())
              ? broker.guestLogin()
              : broker.remembered(workgroup.organizationId(), member))
          .ifPresent(login -> logins.add(new RosterUpdate.BrokerLogin(member, login)));
    }
    return logins;
  }

  private static RosterUpdate update(
      Workgroup workgroup, Roster roster, List<RosterUpdate.BrokerLogin> logins) {
    Workgroup.Profile own = workgroup.profile();
    var withoutConfig = new Workgroup.Profile(own.name(), own.description(), own.networkId(), null);
    return new RosterUpdate(
        workgroup.id(), withoutConfig, roster, logins, workgroup.hasPrivateRoster() ? true : null);
  }
}
