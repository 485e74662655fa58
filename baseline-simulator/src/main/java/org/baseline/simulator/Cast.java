package org.baseline.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Terms;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.zk.step.StepOrder;

/**
 * The parties of a simulation, counted from 0 in the order of their addresses, and their workflow.
 *
 * @param liar the party that lies, or {@link #NOBODY}
 * @param forgetful the party that may restore a backup, or {@link #NOBODY}
 */
record Cast(int parties, int liar, int forgetful, List<Step> steps) {
  static final int NOBODY = -1;

  private static final List<Address> ADDRESSES =
      IntStream.rangeClosed(1, 4).mapToObj(i -> new Address("0x%040x".formatted(i))).toList();

  record Step(
      List<Integer> participants,
      boolean repeatable,
      boolean manualApproval,
      boolean requiresFinality,
      boolean hasFinalityRule) {}

  static Address addressOf(int party) {
    return ADDRESSES.get(party);
  }

  static int partyAt(Address address) {
    return ADDRESSES.indexOf(address);
  }

  static String nameOf(int party) {
    return Character.toString('A' + party);
  }

  static String typeOf(int step) {
    return "step" + step;
  }

  Terms termsFor(int party, Charter charter) {
    var termsOfSteps = new ArrayList<Terms.Step>();
    var order = new ArrayList<StepOrder.Step>();
    for (Step step : steps) {
      int index = order.size();
      termsOfSteps.add(
          new Terms.Step(
              typeOf(index),
              typeOf(index),
              step.participants().stream().map(Cast::addressOf).toList(),
              step.repeatable() ? List.of(index) : List.of(),
              step.manualApproval(),
              step.requiresFinality(),
              step.hasFinalityRule()));
      order.add(new StepOrder.Step(typeOf(index), step.repeatable()));
    }
    return new Terms(
        charter.instanceId(),
        charter,
        addressOf(party),
        IntStream.range(0, parties)
            .mapToObj(each -> new Terms.Party(addressOf(each), nameOf(each), true))
            .toList(),
        termsOfSteps,
        new StepOrder(order),
        null,
        Duration.ofMinutes(2),
        Duration.ofSeconds(30));
  }
}
