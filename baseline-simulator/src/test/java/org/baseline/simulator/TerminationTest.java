package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.simulator.Purchase.CONFIRMATION;
import static org.baseline.simulator.Purchase.INVOICE;
import static org.baseline.simulator.Purchase.ORDER;
import static org.baseline.simulator.Purchase.REFUSAL;

import java.time.Duration;
import java.util.List;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;

class TerminationTest {
  private static final Input TERMINATE = new Input.Terminate();

  private final Purchase purchase = Purchase.among(2);
  private final Stage stage = purchase.stage;
  private final Simulation simulation = purchase.simulation;
  private final ShieldModel shield = purchase.shield;
  private final Party buyer = purchase.buyer;
  private final Party supplier = purchase.supplier;

  @Test
  void stepsThatNeededNoFinalityLandDuringTheNoticeAndNoNewOneIsTaken() {
    purchase.confirmed();
    assertThat(shield.steps()).isEmpty();

    buyer.take(TERMINATE);
    stage.settle();

    assertThat(supplier.database.agreedAfter(0))
        .map(Execution::phase)
        .containsExactly(Phase.FINAL, Phase.FINAL);
    assertThat(purchase.refusalOf(supplier, INVOICE, purchase.record(5)).reason())
        .isEqualTo("A has terminated the instance, which takes no more steps");
    assertThat(purchase.forge(INVOICE, purchase.record(5)).signatures()).isEmpty();
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.RUNNING);

    purchase.pass(ShieldModel.NOTICE_PERIOD);
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.TERMINATED);
    assertThat(simulation.parties).allMatch(party -> party.nextAlarm().isEmpty());
  }

  @Test
  void partyThatWasDownThroughoutFindsTheInstanceTerminated() {
    purchase.confirmed();
    supplier.goDown();
    buyer.take(TERMINATE);
    simulation.settle(List.of(buyer));
    freeze();

    supplier.comeUp();
    stage.settle();

    assertThat(purchase.statuses()).containsOnly(InstanceStatus.TERMINATED);
    assertThat(Stage.numbers(supplier)).containsExactly(1, 1);
  }

  @Test
  void terminatingTwiceGivesOneNotice() {
    assertThat(Stage.effects(buyer.take(TERMINATE))).containsExactly(new Effect.GiveNotice());
    assertThat(Stage.effects(buyer.take(TERMINATE))).isEmpty();
    stage.settle();
    purchase.pass(ShieldModel.NOTICE_PERIOD);

    assertThat(Stage.effects(supplier.take(TERMINATE))).isEmpty();
    assertThat(purchase.statuses()).containsOnly(InstanceStatus.TERMINATED);
  }

  @Test
  void instanceThatHasEndedOrIsOfFormatOneCannotBeTerminated() {
    purchase.ordered().agree(supplier, REFUSAL, purchase.record(1));

    assertThat(Purchase.refusal(buyer.take(TERMINATE)).reason())
        .isEqualTo("the instance is cancelled already");
    assertThat(Purchase.refusal(Stage.ofOpenStep(2).a.take(TERMINATE)).reason())
        .contains("only an instance of a workflow of format 2");
  }

  @Test
  void endingThatLandsDuringTheNoticeStands() {
    purchase.ordered().propose(supplier, REFUSAL, purchase.record(1));
    stage.deliverUntilQuiet();

    buyer.take(TERMINATE);
    stage.settle();
    purchase.pass(ShieldModel.NOTICE_PERIOD);

    assertThat(purchase.statuses()).containsOnly(InstanceStatus.CANCELLED);
  }

  @Test
  void partnersNoticeThatAReorgDropsIsForgotten() {
    suppliersNoticeIsSeenByTheBuyer();

    shield.reorganize();
    stage.settle();

    assertThat(buyer.instance().termination()).isNull();
    purchase.agree(buyer, ORDER, purchase.record(1));
  }

  @Test
  void ownTerminationOutlastsAPartnersNoticeThatAReorgDrops() {
    suppliersNoticeIsSeenByTheBuyer();
    buyer.take(TERMINATE);

    shield.reorganize();
    stage.settle();
    purchase.pass(ShieldModel.NOTICE_PERIOD);

    assertThat(purchase.statuses()).containsOnly(InstanceStatus.TERMINATED);
  }

  @Test
  void stepThatWasSentForADroppedNoticeDoesNotFailTheInstance() {
    purchase.confirmed();
    shield.push(List.of(ShieldModel.Step.of(buyer.database.agreedAfter(0).getFirst())));
    suppliersNoticeIsSeenByTheBuyer();
    assertThat(buyer.database.anchorRequests).singleElement().matches(it -> it.steps().size() == 1);

    shield.reorganize();
    stage.settle();
    purchase.pass(Duration.ofHours(2));

    assertThat(purchase.statuses()).containsOnly(InstanceStatus.RUNNING);
    ExecutionId invoice = purchase.agree(supplier, INVOICE, purchase.record(5));
    assertThat(Stage.execution(buyer, invoice).phase()).isEqualTo(Phase.FINAL);
  }

  @Test
  void stepIsSentAgainWithTheSkippableOnesThatAReorgDropsBeforeIt() {
    purchase.confirmed();
    shield.push(buyer.database.agreedAfter(0).stream().map(ShieldModel.Step::of).toList());
    supplier.followChain();
    supplier.followChain();
    shield.reorganize();
    ExecutionId invoice = purchase.propose(supplier, INVOICE, purchase.record(5));
    stage.deliverUntilQuiet();
    assertThat(supplier.database.anchorRequests)
        .singleElement()
        .matches(it -> it.steps().size() == 1);

    stage.settle();

    assertThat(Stage.execution(supplier, invoice).phase()).isEqualTo(Phase.FINAL);
  }

  @Test
  void agreedStepThatMissedThePeriodIsTakenBack() {
    ExecutionId order = purchase.agree(buyer, ORDER, purchase.record(1));
    shield.giveNotice(supplier.terms.self());
    freeze();

    List<Effect> effects = Stage.effects(buyer.take(reading()));

    assertThat(effects).hasAtLeastOneElementOfType(Effect.Retract.class);
    assertThat(Stage.execution(buyer, order).reason()).contains("terminated before it reached");
    assertThat(buyer.instance().state().position()).isZero();
    assertThat(buyer.instance().status()).isEqualTo(InstanceStatus.TERMINATED);
  }

  @Test
  void agreementAfterTheFreezeDeliversNothing() {
    Execution withheld = withheldConfirmation();
    buyer.take(TERMINATE);
    simulation.settle(List.of(buyer));
    freeze();
    simulation.settle(List.of(buyer));

    Decision decision = stage.tell(supplier, buyer, agreementOn(withheld));

    assertThat(Stage.effects(decision)).isEmpty();
    assertThat(Stage.execution(buyer, withheld.id()).phase()).isEqualTo(Phase.REJECTED);
    assertThat(buyer.instance().status()).isEqualTo(InstanceStatus.TERMINATED);
  }

  @Test
  void signedStepThatLandedUnseenIsNeverCalledRejected() {
    Execution withheld = withheldConfirmation();
    land(withheld);

    buyer.take(reading());
    assertThat(Stage.execution(buyer, withheld.id()).phase()).isEqualTo(Phase.PROPOSED);

    simulation.settle(List.of(buyer));
    assertThat(Stage.execution(buyer, withheld.id()).phase()).isEqualTo(Phase.FINAL);
    assertThat(buyer.instance().status()).isEqualTo(InstanceStatus.TERMINATED);
  }

  @Test
  void rivalOfTheLastHeadIsNotDeliveredWhileTheLeavesAreYetToCome() {
    purchase.ordered();
    Execution landed =
        stage.signAndWithdraw(supplier, purchase.propose(supplier, REFUSAL, purchase.record(1)));
    Execution rival = withheld(purchase.propose(supplier, CONFIRMATION, purchase.record(1)));
    land(landed);
    buyer.take(reading());

    assertThat(stage.tell(supplier, buyer, agreementOn(rival))).isInstanceOf(Decision.Early.class);

    simulation.settle(List.of(buyer));
    assertThat(buyer.instance().status()).isEqualTo(InstanceStatus.CANCELLED);
  }

  /** The supplier's own node knows nothing of it, and so will not send it again. */
  private void suppliersNoticeIsSeenByTheBuyer() {
    shield.giveNotice(supplier.terms.self());
    buyer.followChain();
    buyer.followChain();
    assertThat(buyer.instance().termination()).isNotNull();
  }

  private Execution withheldConfirmation() {
    return withheld(purchase.ordered().propose(supplier, CONFIRMATION, purchase.record(1)));
  }

  /** The buyer signs, and hears no more from the supplier. */
  private Execution withheld(ExecutionId id) {
    Execution signed = stage.gatherSignatures(supplier, id);
    simulation.intercept(_ -> true);
    return signed;
  }

  /** It is the second step, and the last before the freeze. */
  private void land(Execution second) {
    shield.giveNotice(supplier.terms.self());
    Execution first = buyer.database.agreedAfter(0).getFirst();
    assertThat(shield.push(List.of(ShieldModel.Step.of(first), ShieldModel.Step.of(second))))
        .isTrue();
    freeze();
  }

  private void freeze() {
    simulation.pass(ShieldModel.NOTICE_PERIOD);
    shield.mineUntilFinal();
  }

  /** Of the head alone: the party's copy of the tree may lag. */
  private Input reading() {
    return new Input.ShieldRead(shield.head(), simulation.tick(), List.of(), shield.standing());
  }

  private static PeerMessage agreementOn(Execution signed) {
    return new PeerMessage.Agreement(signed.attemptId(), signed.signatures(), null);
  }
}
