package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.simulator.Purchase.CONFIRMATION;
import static org.baseline.simulator.Purchase.OFFER;
import static org.baseline.simulator.Purchase.ORDER;

import java.time.Duration;
import java.time.Instant;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;

class TimeTest {
  private final Purchase purchase = Purchase.among(2);
  private final Simulation simulation = purchase.simulation;
  private final Party buyer = purchase.buyer;
  private final Party supplier = purchase.supplier;

  @Test
  void stepMayBeDatedBackFiveMinutesAndNoMore() {
    Execution old =
        purchase.forge(OFFER, purchase.record(1), Duration.ofMillis(300_001), Forger.Flaw.NONE);
    Execution inTime =
        purchase.forge(OFFER, purchase.record(1), Duration.ofMinutes(5), Forger.Flaw.NONE);

    assertThat(old.reason()).contains("dated more than five minutes before it arrived");
    assertThat(old.signatures()).isEmpty();
    assertThat(inTime.signatures()).hasSize(1);
  }

  @Test
  void proposalThatWasLongOnItsWayIsProvedAnewUnderTheSameId() {
    ExecutionId id = purchase.propose(buyer, ORDER, purchase.record(1));
    simulation.pass(Duration.ofMinutes(6));
    Instant arrival = simulation.now();

    purchase.stage.settle();

    Execution agreed = Stage.execution(supplier, id);
    assertThat(agreed.phase()).isEqualTo(Phase.AGREED);
    assertThat(agreed.attempt().number()).isEqualTo(2);
    assertThat(agreed.transition().proposedAt()).isAfter(arrival);
    assertThat(supplier.database.executions).containsOnlyKeys(id);
  }

  @Test
  void wordThatAProposalIsStaleIsSentAgainIfItIsLost() {
    ExecutionId id = purchase.propose(buyer, ORDER, purchase.record(1));
    simulation.pass(Duration.ofMinutes(6));
    simulation.deliverAll();
    simulation.network.clear();

    purchase.stage.remindAndSettle();

    assertThat(Stage.execution(buyer, id).phase()).isEqualTo(Phase.AGREED);
  }

  @Test
  void partnerThatCallsAFreshProposalStaleCannotHaveUsProveAgain() {
    ExecutionId id = purchase.propose(buyer, ORDER, purchase.record(1));

    purchase.stage.tell(
        supplier, buyer, new PeerMessage.Stale(Stage.execution(buyer, id).attemptId()));

    assertThat(Stage.execution(buyer, id).phase()).isEqualTo(Phase.REJECTED);
    assertThat(Stage.execution(buyer, id).reason()).contains("a clock is wrong");
  }

  @Test
  void recordWhoseProofIsAlwaysTooSlowFailsAndIsNeverSent() {
    ExecutionId id = purchase.queue(buyer, ORDER, purchase.record(1), null);
    for (int tries = 0; tries < 8; tries++) {
      simulation.pass(Duration.ofMinutes(3));
      buyer.takeLease();
      simulation.pass(Duration.ofMinutes(6));
      buyer.prove();
    }

    assertThat(Stage.execution(buyer, id).phase()).isEqualTo(Phase.FAILED);
    assertThat(Stage.execution(buyer, id).reason()).contains("took more than five minutes");
    assertThat(simulation.network).isEmpty();
  }

  @Test
  void receiverThatIsDownDoesNotAgeAProposal() {
    supplier.goDown();
    ExecutionId id = purchase.propose(buyer, ORDER, purchase.record(1));
    Execution proposed = Stage.execution(buyer, id);
    simulation.deliverAll();
    simulation.pass(Duration.ofDays(1));
    buyer.wake();
    simulation.deliverAll();

    supplier.comeUp();
    purchase.stage.settle();

    assertThat(supplier.database.agreedAfter(0))
        .map(Execution::transition)
        .containsExactly(proposed.transition());
  }

  @Test
  void waitingForApprovalDoesNotAgeAProposal() {
    Purchase approved = Purchase.withApprovalOfOrders();
    ExecutionId id = approved.propose(approved.buyer, ORDER, approved.record(1));
    Execution proposed = Stage.execution(approved.buyer, id);
    approved.stage.settle();
    approved.pass(Duration.ofDays(1));

    approved.supplier.take(new Input.Approve(id));
    approved.stage.settle();

    assertThat(approved.supplier.database.agreedAfter(0))
        .map(Execution::transition)
        .containsExactly(proposed.transition());
  }

  @Test
  void instanceIsOverdueFromItsDeadlineUntilTheNextStep() {
    Instant due = purchase.ordered().buyer.instance().clock().plus(Duration.ofDays(3));
    assertThat(buyer.instance().wakeAt()).isEqualTo(due);
    purchase.pass(Duration.between(simulation.now(), due).minusSeconds(1));
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.RUNNING);

    simulation.pass(Duration.ofSeconds(1));
    assertThat(Stage.effects(buyer.take(new Input.Timer())))
        .containsExactly(new Effect.PublishInstance(InstanceStatus.OVERDUE));
    assertThat(buyer.nextAlarm()).isEmpty();

    purchase.agree(supplier, CONFIRMATION, purchase.record(1));
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.RUNNING);
    assertThat(buyer.instance().dueAt()).isNull();
  }

  @Test
  void overdueInstanceStaysSoUnderNotice() {
    purchase.ordered().pass(Duration.ofDays(4));

    buyer.take(new Input.Terminate());
    purchase.stage.settle();
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.OVERDUE);

    purchase.pass(ShieldModel.NOTICE_PERIOD);
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.TERMINATED);
    assertThat(buyer.instance().dueAt()).isNull();
  }
}
