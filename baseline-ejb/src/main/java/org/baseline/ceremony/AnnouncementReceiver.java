package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.inbox.Allowance;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/**
 * Follows a ceremony that another member leads. Nothing is believed until a job has verified it.
 */
@ApplicationScoped
class AnnouncementReceiver implements MessageHandler<Announcement> {
  @Inject CeremonyRepository ceremonies;
  @Inject Workgroups workgroups;
  @Inject CeremonyTransitions transitions;
  @Inject Allowance allowance;

  @Override
  public void handle(Received<Announcement> received) {
    UUID organizationId = received.organizationId();
    Address leader = received.sender();
    UUID id = received.message().ceremonyId();
    Plan plan = received.message().plan();
    workgroups.sharedWith(organizationId, plan.workgroupId(), leader, plan.rosterVersion());
    Workgroup workgroup = workgroups.lock(organizationId, plan.workgroupId());
    SetupPolicy.requireOpenRoster(workgroup);
    if (!plan.parties(workgroup.roster()).containsAll(List.of(leader, workgroup.ownAddress()))) {
      throw Refusal.forbidden("the ceremony is for a roster that lacks its leader or us");
    }
    Ceremony ceremony =
        ceremonies
            .findLocked(organizationId, id)
            .orElseGet(
                () -> {
                  allowance.requireRoom(received, 0);
                  return ceremonies.add(new Ceremony(organizationId, id, leader, plan));
                });
    if (!ceremony.leader().equals(leader) || !ceremony.workgroupId().equals(plan.workgroupId())) {
      throw Refusal.forbidden(leader + " announced a ceremony that it does not lead");
    }
    Stage stage = received.message().stage();
    if (ceremony.isRunning()) {
      try {
        boolean fewer = narrow(ceremony, plan, workgroup.roster());
        boolean further = stage != null && follow(ceremony, stage);
        if (fewer || further) {
          transitions.wake(ceremony);
        }
      } catch (IllegalArgumentException unfit) {
        transitions.halt(ceremony, String.valueOf(unfit.getMessage()));
      }
    }
  }

  /** Says whether the leader has left out some more volunteers. It cannot take any back. */
  private static boolean narrow(Ceremony ceremony, Plan announced, Roster roster) {
    List<Address> before = ceremony.plan().parties(roster);
    if (!ceremony.plan().isVoluntary() || announced.parties(roster).containsAll(before)) {
      return false;
    }
    ceremony.holdAmong(before.stream().filter(announced.parties(roster)::contains).toList());
    return true;
  }

  /** Says whether the stage is news. */
  private static boolean follow(Ceremony ceremony, Stage announced) {
    Optional<Stage> known = ceremony.stage();
    int count = announced.contributors().size();
    // Announcements may overtake each other.
    if (known.filter(stage -> stage.contributors().size() >= count).isPresent()) {
      return false;
    }
    if (known.filter(stage -> !announced.continues(stage)).isPresent()) {
      throw new IllegalArgumentException("the leader has dropped a contribution");
    }
    if (!announced.transcripts().contributors().equals(announced.contributors())) {
      throw new IllegalArgumentException("a contributor is listed twice, or not in phase 1");
    }
    ceremony.reach(announced);
    return true;
  }
}
