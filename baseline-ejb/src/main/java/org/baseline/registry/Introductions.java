package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;

/** Lets the parties to an instance learn of each other, where the roster is private. */
@ApplicationScoped
@Transactional
public class Introductions {
  @Inject WorkgroupRepository workgroups;
  @Inject ShownRosters shown;
  @Inject RosterSender sender;

  /**
   * For the transaction in which any party's node opens or adopts an instance. The founder's node
   * introduces the parties. Another's says "not yet" until it has been told of them all. Once this
   * returns, the workgroup's roster includes every party, if it is private.
   *
   * @param parties all of them, the opener included
   */
  public void introduce(Workgroup workgroup, Address opener, Collection<Address> parties) {
    if (!workgroup.hasPrivateRoster()) {
      return;
    }
    if (!parties.contains(workgroup.founder())) {
      throw Refusal.invalid(
          "parties",
          "the roster is private, so its founder, %s, must be a party to every instance"
              .formatted(workgroup.roster().nameOf(workgroup.founder())));
    }
    List<Address> others =
        parties.stream().filter(party -> !party.equals(workgroup.founder())).distinct().toList();
    if (!workgroup.isFoundedHere()) {
      if (!others.stream().allMatch(workgroup.roster()::includes)) {
        throw new NotYet("the founder has not introduced every party of the instance");
      }
    } else if (others.size() == 1) {
      workgroup.requireMember(others.getFirst());
    } else if (!others.stream().allMatch(party -> knows(workgroup, party, others))) {
      acquaint(workgroups.lock(workgroup.organizationId(), workgroup.id()), opener, others);
    } else {
      others.forEach(workgroup::requireMember);
    }
  }

  private void acquaint(Workgroup workgroup, Address opener, List<Address> others) {
    // Otherwise a member could find the others, or show them to each other, by naming addresses.
    if (!opener.equals(workgroup.founder())) {
      throw Refusal.forbidden(
          "only the founder can open an instance whose parties do not all know each other");
    }
    others.forEach(workgroup::requireMember);
    others.forEach(party -> sender.show(workgroup, party, others));
  }

  private boolean knows(Workgroup workgroup, Address member, List<Address> others) {
    return shown.of(workgroup, member).addresses().containsAll(others);
  }
}
