package org.baseline.workflow.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;

/**
 * Who is in an instance, and by what steps and times it goes.
 *
 * @param parties in the order of the roster; each signs every step
 * @param process null in format 1
 * @param anchorGrace how long to leave anchoring to a step's proposer
 * @param firstReminder how long to wait for an answer before asking again
 */
public record Terms(
    InstanceId instanceId,
    Charter charter,
    Address self,
    List<Party> parties,
    List<Step> steps,
    Succession order,
    @Nullable InstanceProcess process,
    Duration anchorGrace,
    Duration firstReminder) {

  /** A party stays one when it is no longer a member of the workgroup. */
  public record Party(Address address, String name, boolean isMember) {}

  /**
   * A workstep.
   *
   * @param type the kind of record that it takes
   * @param reads the steps whose latest records its rules may read
   */
  public record Step(
      String name,
      String type,
      List<Address> participants,
      List<Integer> reads,
      boolean manualApproval,
      boolean requiresFinality,
      boolean hasFinalityRules) {

    boolean takes(String recordType) {
      return recordType.equalsIgnoreCase(type) || recordType.equalsIgnoreCase(name);
    }
  }

  /** A partner gets a file only where we would show it the record that names the file. */
  public boolean sharesFilesOf(Execution execution, Address asker) {
    boolean shown =
        execution.isAgreed() || (execution.is(Phase.PROPOSED) && execution.proposer().equals(self));
    return shown
        && execution.instanceId().equals(instanceId)
        && isMember(asker)
        && takesPart(asker, execution.step());
  }

  Step step(int index) {
    return steps.get(index);
  }

  boolean takesPart(Address party, int step) {
    return step >= 0 && step < steps.size() && step(step).participants().contains(party);
  }

  /** Why a participant of a step may not propose it; empty if it may. */
  Optional<String> objectionToProposer(Address party, int step) {
    return process == null
        ? Optional.empty()
        : process.objectionToProposer(party, nameOf(party), step);
  }

  List<Address> others() {
    return parties.stream().map(Party::address).filter(party -> !party.equals(self)).toList();
  }

  boolean isMember(Address party) {
    return find(party).filter(Party::isMember).isPresent();
  }

  String nameOf(Address party) {
    return find(party).map(Party::name).orElse(party.hex());
  }

  /** Messages count only from another party that is still a member. */
  void requirePartner(Address sender) {
    if (sender.equals(self) || find(sender).isEmpty()) {
      throw Refusal.forbidden(sender + " is no party to instance " + instanceId);
    }
    requireMember(sender);
  }

  void requireMember(Address party) {
    if (!isMember(party)) {
      throw Refusal.forbidden(nameOf(party) + " is not a member of the workgroup");
    }
  }

  private Optional<Party> find(Address address) {
    for (Party party : parties) {
      if (party.address().equals(address)) {
        return Optional.of(party);
      }
    }
    return Optional.empty();
  }
}
