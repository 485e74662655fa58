package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.step.Succession.START;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.process.Flow;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A stage for format 2, on which A buys from B. Any further party only signs. */
final class Purchase {
  /** The buyer's. It needs no finality, and nor does its confirmation. */
  static final int ORDER = 0;

  /** Due within three days. */
  static final int CONFIRMATION = 1;

  /** It has a number of its own, and adds to the ledger. */
  static final int INVOICE = 2;

  static final int REFUSAL = 3;

  /** The supplier's way to begin. */
  static final int OFFER = 4;

  /** Only {@link #withTokens} has this, and the next. Both have numbers, and only this a token. */
  static final int RENAMED_INVOICE = 5;

  static final int SHIPMENT = 6;

  final Stage stage;
  final Simulation simulation;
  final ShieldModel shield;
  final Party buyer;
  final Party supplier;

  private Purchase(int parties, boolean ordersNeedApproval, boolean tokens) {
    List<Integer> all = IntStream.range(0, parties).boxed().toList();
    var passing = new Cast.Step(all, false, false, false, false);
    var anchored = new Cast.Step(all, false, false, true, false);
    var order = new Cast.Step(all, false, ordersNeedApproval, false, false);
    List<Cast.Step> steps =
        List.of(order, passing, anchored, anchored, passing, anchored, anchored);
    List<Integer> billing = List.of(CONFIRMATION, INVOICE, RENAMED_INVOICE, SHIPMENT);
    List<StepFlow> flows =
        List.of(
            new StepFlow(List.of(0), List.of(START, ORDER, OFFER), null, null, false, false),
            new StepFlow(List.of(1), List.of(ORDER), null, Duration.ofDays(3), false, false),
            new StepFlow(
                List.of(1), List.of(CONFIRMATION, INVOICE), null, null, true, true, tokens),
            new StepFlow(List.of(1), List.of(ORDER), Flow.Ending.CANCELLED, null, false, false),
            new StepFlow(List.of(1), List.of(START), null, null, false, false),
            new StepFlow(List.of(1), billing, null, null, true, false, true),
            new StepFlow(List.of(1), billing, null, null, true, false));
    int count = tokens ? steps.size() : RENAMED_INVOICE;
    stage = Stage.of(parties, steps.subList(0, count), flows.subList(0, count));
    simulation = stage.simulation;
    shield = simulation.shield;
    buyer = stage.a;
    supplier = stage.b;
  }

  static Purchase among(int parties) {
    return new Purchase(parties, false, false);
  }

  static Purchase withApprovalOfOrders() {
    return new Purchase(2, true, false);
  }

  static Purchase withTokens() {
    return new Purchase(2, false, true);
  }

  Purchase ordered() {
    agree(buyer, ORDER, record(1));
    return this;
  }

  Purchase confirmed() {
    ordered().agree(supplier, CONFIRMATION, record(1));
    return this;
  }

  ObjectNode record(int number) {
    return Notary.record(simulation.nextSerial(), number);
  }

  Decision submit(Party party, int step, JsonNode record, @Nullable Integer position) {
    return party.take(
        new Input.Submit(simulation.newId(), Cast.typeOf(step), record, "id", List.of(), position));
  }

  ExecutionId queue(Party party, int step, JsonNode record, @Nullable Integer position) {
    return ((Decision.Changes) submit(party, step, record, position)).executions().getFirst().id();
  }

  /** Its proposals are then on the network. */
  ExecutionId propose(Party party, int step, JsonNode record) {
    ExecutionId id = queue(party, step, record, null);
    party.prove();
    party.prove();
    return id;
  }

  ExecutionId agree(Party party, int step, JsonNode record) {
    ExecutionId id = propose(party, step, record);
    stage.settle();
    assertThat(Stage.execution(party, id).isAgreed()).isTrue();
    return id;
  }

  Refusal refusalOf(Party party, int step, JsonNode record) {
    return refusal(submit(party, step, record, null));
  }

  /** What the buyer makes of a proposal that the supplier's own node would not have sent. */
  Execution forge(int step, JsonNode record, Duration age, Forger.Flaw flaw) {
    var forger = new Forger(simulation, supplier);
    Execution forged =
        forger.proposal(simulation.newId(), step, forger.opening(step, record, age), flaw);
    stage.tell(
        supplier, buyer, PeerMessage.Proposal.to(buyer.terms.self(), forged, supplier.terms));
    return Stage.execution(buyer, forged.id());
  }

  Execution forge(int step, JsonNode record) {
    return forge(step, record, Duration.ZERO, Forger.Flaw.NONE);
  }

  void pass(Duration time) {
    simulation.pass(time);
    stage.settle();
  }

  List<InstanceStatus> statuses() {
    return simulation.parties.stream().map(party -> party.instance().status()).toList();
  }

  static Refusal refusal(Decision decision) {
    return ((Decision.Refused) decision).refusal();
  }
}
