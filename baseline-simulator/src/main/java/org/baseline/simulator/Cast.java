package org.baseline.simulator;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.InstanceProcess;
import org.baseline.workflow.protocol.Terms;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepOrder;
import org.baseline.zk.step.Succession;

/**
 * The parties of a simulation, counted from 0 in the order of their addresses, and their workflow.
 *
 * @param liar the party that lies, or {@link #NOBODY}
 * @param forgetful the party that may restore a backup, or {@link #NOBODY}
 * @param flows one for each step in format 2, and none in format 1
 */
record Cast(int parties, int liar, int forgetful, List<Step> steps, List<StepFlow> flows) {
  static final int NOBODY = -1;
  static final int OPENER = 0;

  private static final List<Address> ADDRESSES =
      IntStream.rangeClosed(1, 4).mapToObj(i -> new Address("0x%040x".formatted(i))).toList();
  private static final UUID WORKFLOW = new UUID(0, 1);
  private static final Model MODEL =
      new Model(List.of(Field.of("order", "string"), Field.of("ref", "string")));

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

  static String roleOf(int party) {
    return "role" + nameOf(party);
  }

  static String typeOf(int step) {
    return "step" + step;
  }

  boolean isProcess() {
    return !flows.isEmpty();
  }

  boolean takesPart(int party, int step) {
    return steps.get(step).participants().contains(party);
  }

  boolean addsToLedger(int step) {
    return isProcess() && flows.get(step).adds();
  }

  State initialState() {
    return isProcess()
        ? ProcessState.initial(Fr.ONE, Fr.ONE, steps.size(), List.of(), 1)
        : InstanceState.initial(Fr.ONE, Fr.ONE, steps.size());
  }

  /** Those of each party. */
  List<Terms> terms() {
    InstanceProcess process = isProcess() ? new InstanceProcess(WORKFLOW, spec(), casting()) : null;
    var charter =
        new Charter(
            WORKFLOW,
            new UUID(0, 2),
            "Simulated",
            null,
            null,
            1,
            Fr.ONE,
            process == null ? null : process.casting());
    List<Terms.Party> members =
        IntStream.range(0, parties)
            .mapToObj(each -> new Terms.Party(addressOf(each), nameOf(each), true))
            .toList();
    List<Terms.Step> termsOfSteps = indexes().mapToObj(this::termsOf).toList();
    Succession order = process == null ? line() : process.spec().graph();
    return members.stream()
        .map(
            self ->
                new Terms(
                    charter.instanceId(),
                    charter,
                    self.address(),
                    members,
                    termsOfSteps,
                    order,
                    process,
                    Duration.ofMinutes(2),
                    Duration.ofSeconds(30)))
        .toList();
  }

  private Terms.Step termsOf(int index) {
    Step step = steps.get(index);
    return new Terms.Step(
        typeOf(index),
        typeOf(index),
        step.participants().stream().map(Cast::addressOf).toList(),
        indexes()
            .filter(
                read ->
                    (read == index && step.repeatable())
                        || (addsToLedger(index) && addsToLedger(read)))
            .boxed()
            .toList(),
        step.manualApproval(),
        step.requiresFinality(),
        step.hasFinalityRule());
  }

  private StepOrder line() {
    return new StepOrder(
        indexes().mapToObj(i -> new StepOrder.Step(typeOf(i), steps.get(i).repeatable())).toList());
  }

  private Casting casting() {
    return new Casting(
        addressOf(OPENER),
        IntStream.range(0, parties)
            .boxed()
            .collect(Collectors.toMap(Cast::roleOf, Cast::addressOf)),
        Map.of());
  }

  private ProcessSpec spec() {
    return new ProcessSpec(
        IntStream.range(0, parties).mapToObj(Cast::roleOf).toList(),
        "order",
        List.of(new LedgerEntry(Field.of("total", "integer"), null)),
        List.of(),
        indexes()
            .mapToObj(
                i ->
                    new ProcessStep(
                        typeOf(i),
                        MODEL,
                        flows.get(i).seenBy(steps.get(i).participants()),
                        steps.get(i).requiresFinality(),
                        List.of(),
                        addsToLedger(i) ? Map.of("total", "number") : Map.of(),
                        Map.of()))
            .toList());
  }

  private IntStream indexes() {
    return IntStream.range(0, steps.size());
  }
}
