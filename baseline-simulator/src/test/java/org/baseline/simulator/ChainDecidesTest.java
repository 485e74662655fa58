package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ChainDecidesTest {
  private final Stage stage = Stage.ofOpenStep(2);
  private final ShieldModel shield = stage.simulation.shield;
  private final Party liar = stage.a;
  private final Party honest = stage.b;

  @Test
  void attemptThatItsProposerOverwritesWithJunkBecomesFinalWithItsRecord() {
    Execution signed = stage.signAndWithdraw(liar, 5);
    var junk =
        new ProvedTransition(
            2, 0, Instant.EPOCH, Fr.ONE, Fr.ONE, Fr.ONE, Fr.ONE, "junk", false, null);
    stage.tell(
        liar,
        honest,
        new PeerMessage.Proposal(signed.instanceId(), signed.id(), 0, junk, null, null));
    assertThat(Stage.execution(honest, signed.id()).record()).isEmpty();

    shield.push(List.of(ShieldModel.Step.of(signed)));
    stage.settle();

    assertThat(Stage.execution(honest, signed.id()).phase()).isEqualTo(Phase.FINAL);
    assertThat(Stage.numbers(honest)).containsExactly(5);
  }

  @Test
  void withdrawnStepThatWinsOnChainOverturnsAllThatWasAgreedInItsPlace() {
    Execution withdrawn = stage.signAndWithdraw(liar, 5);
    List<ExecutionId> losers = List.of(agree(6), agree(7));
    shield.push(List.of(ShieldModel.Step.of(withdrawn)));

    readShield();
    assertThat(Stage.numbers(honest)).as("while the leaf is not final").containsExactly(6, 7);

    shield.mineUntilFinal();
    assertThat(readShield())
        .filteredOn(it -> it instanceof Effect.Retract || it instanceof Effect.Deliver)
        .map(
            it ->
                it instanceof Effect.Retract retract
                    ? retract.execution().id()
                    : ((Effect.Deliver) it).execution().id())
        .containsExactly(losers.getLast(), losers.getFirst(), withdrawn.id());
    assertThat(Stage.numbers(honest)).containsExactly(5);
    assertThat(losers).map(id -> Stage.execution(honest, id).phase()).containsOnly(Phase.FAILED);
    assertThat(honest.instance().status()).isEqualTo(InstanceStatus.RUNNING);
  }

  @Test
  void proposalThatFollowsTheWinnerIsSignedThoughItCameWhileWeWereOnTheLosingSide() {
    Execution winner = stage.signAndWithdraw(liar, 5);
    agree(6);
    agree(7);
    shield.push(List.of(ShieldModel.Step.of(winner)));
    shield.mineUntilFinal();
    liar.database.signed.add(SignedAttempt.of(winner, null));
    liar.followChain();
    liar.followChain();
    ExecutionId next = stage.propose(liar, 8);
    stage.deliverUntilQuiet();
    assertThat(Stage.execution(honest, next).phase()).isEqualTo(Phase.WITHDRAWN);

    stage.settle();
    stage.remindAndSettle();

    assertThat(Stage.numbers(honest)).containsExactly(5, 8);
  }

  @Test
  void nothingIsSignedWhileTheHeadIsOutsideTheHistory() {
    shield.push(List.of(ShieldModel.Step.of(stage.signAndWithdraw(liar, 5))));
    readShield();

    ExecutionId rival = stage.propose(liar, 6);
    stage.deliverUntilQuiet();

    assertThat(Stage.execution(honest, rival).signatures()).isEmpty();
  }

  @Test
  void ourOwnProposalIsNotConcludedWhileTheHeadIsOutsideTheHistory() {
    Execution withdrawn = stage.signAndWithdraw(liar, 5);
    ExecutionId ours = stage.propose(honest, 6);
    shield.push(List.of(ShieldModel.Step.of(withdrawn)));
    readShield();

    stage.deliverUntilQuiet();

    assertThat(Stage.execution(honest, ours).phase()).isEqualTo(Phase.PROPOSED);
  }

  @Test
  void callerGetsItsProofWhileTheHeadIsOutsideTheHistory() {
    shield.push(List.of(ShieldModel.Step.of(stage.signAndWithdraw(liar, 5))));
    readShield();
    ExecutionId id = stage.simulation.newId();

    honest.take(new Input.Execute(id, 0, Notary.record(1, 6), stage.simulation.newLease(), null));
    honest.prove();

    assertThat(Stage.execution(honest, id).phase()).isEqualTo(Phase.PROPOSED);
  }

  @Test
  void secondWayToAStateThatWeHaveSignedIsRejected() {
    Execution winner = stage.signAndWithdraw(liar, 5);
    agree(6);
    Execution later = stage.signAndWithdraw(liar, 7);
    shield.push(List.of(ShieldModel.Step.of(winner)));
    shield.mineUntilFinal();
    readShield();
    ProvedTransition first = later.transition();
    var again =
        new ProvedTransition(
            2,
            2,
            stage.simulation.tick(),
            first.recordCommitment(),
            winner.transition().next(),
            first.next(),
            first.signersDigest(),
            first.proof(),
            false,
            null);

    stage.tell(
        liar,
        honest,
        PeerMessage.Proposal.to(
            honest.terms.self(),
            later.proposed(Attempt.of(again, later.attempt().salt(), Attempt.Approval.NOT_NEEDED)),
            liar.terms));

    assertThat(Stage.execution(honest, later.id()).reason()).contains("another way to this state");
  }

  @Test
  void leafThatTheHeadDoesNotBearOutMakesNothingFinal() {
    ExecutionId id = agree(5);
    Fr state = Stage.execution(honest, id).transition().next();
    honest.database.leaves = Map.of(state, new SeenLeaf(0, "planted", true));

    honest.take(new Input.ShieldRead(Fr.ZERO, stage.simulation.tick(), List.of(state), null));

    assertThat(Stage.execution(honest, id).phase()).isEqualTo(Phase.AGREED);
  }

  @Test
  void finalStepThatADeepReorgTakesIsAgreedAgainAndSentAgain() {
    ExecutionId id = stage.propose(honest, 5);
    stage.settle();
    Fr state = Stage.execution(honest, id).transition().next();
    honest.database.leaves = Map.of();

    Decision decision =
        honest.take(new Input.ShieldRead(Fr.ZERO, stage.simulation.tick(), List.of(state), null));

    assertThat(Stage.execution(honest, id).phase()).isEqualTo(Phase.AGREED);
    assertThat(Stage.effects(decision)).hasAtLeastOneElementOfType(Effect.Anchor.class);
  }

  @Test
  void stepThatItsProposerNeverAnchorsIsSentByTheOtherAfterTheGrace() {
    agree(5);
    assertThat(honest.database.anchorRequests).isEmpty();

    stage.simulation.pass(Duration.ofMinutes(2));
    honest.wake();

    assertThat(honest.database.anchorRequests).hasSize(1);
  }

  @Test
  void stepThatLiftsAHoldIsSentAgainWithTheHeldOneThatAReorgDrops() {
    Stage held = afterAHeldStepIsDroppedBefore(0);

    assertThat(held.a.database.agreedAfter(0))
        .map(Execution::phase)
        .containsExactly(Phase.FINAL, Phase.FINAL);
  }

  @Test
  void stepBehindAHeldOneThatAReorgDropsWaitsAndDoesNotFail() {
    Stage held = afterAHeldStepIsDroppedBefore(1);

    assertThat(held.a.database.agreedAfter(0))
        .map(Execution::phase)
        .containsExactly(Phase.AGREED, Phase.AGREED);
    assertThat(held.a.instance().status()).isEqualTo(InstanceStatus.RUNNING);
  }

  /** The partner anchors the held step, so the next one is sent alone. */
  private static Stage afterAHeldStepIsDroppedBefore(int nextStep) {
    Stage held =
        Stage.of(2, new Cast.Step(List.of(0, 1), true, false, true, true), Stage.step(0, 1));
    Simulation simulation = held.simulation;
    ExecutionId first = held.propose(held.b, 0);
    held.settle();
    simulation.shield.push(List.of(ShieldModel.Step.of(Stage.execution(held.b, first))));
    held.a.followChain();
    held.a.followChain();
    simulation.shield.reorganize();
    JsonNode record = Notary.record(simulation.nextSerial(), 5);
    held.a.take(
        new Input.Execute(simulation.newId(), nextStep, record, simulation.newLease(), null));
    held.a.prove();
    held.deliverUntilQuiet();
    assertThat(held.a.database.anchorRequests)
        .singleElement()
        .matches(it -> it.steps().size() == 1);

    held.b.goDown();
    simulation.settle(List.of(held.a));
    simulation.shield.mineUntilFinal();
    simulation.pass(Duration.ofHours(2));
    simulation.settle(List.of(held.a));
    return held;
  }

  private ExecutionId agree(int number) {
    ExecutionId id = stage.propose(liar, number);
    stage.deliverUntilQuiet();
    return id;
  }

  private List<Effect> readShield() {
    honest.database.leaves = shield.leaves();
    List<Fr> leaves = List.copyOf(shield.leaves().keySet());
    return Stage.effects(
        honest.take(new Input.ShieldRead(shield.head(), stage.simulation.tick(), leaves, null)));
  }
}
