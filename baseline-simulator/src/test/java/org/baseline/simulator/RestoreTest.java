package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.junit.jupiter.api.Test;

class RestoreTest {
  private static final Cast.Step OFF_CHAIN =
      new Cast.Step(List.of(0, 1, 2), true, false, false, false);

  @Test
  void abandonedRecordThatIsRecappedFirstIsNotTakenAndTheAnchoredOneIs() {
    Stage stage = Stage.ofOpenStep(2);
    Execution abandoned = restoreAfterAFork(stage);

    recapAlone(stage, abandoned);
    assertThat(Stage.numbers(stage.b)).isEmpty();

    stage.settle();
    assertThat(Stage.numbers(stage.b)).containsExactly(10);
  }

  @Test
  void stepThatIsNotAnchoredWaitsForEveryOtherPartysAnswer() {
    Stage stage = Stage.of(3, OFF_CHAIN, Stage.step(0, 1, 2));
    Execution abandoned = restoreAfterAFork(stage);

    recapAlone(stage, abandoned);
    assertThat(Stage.numbers(stage.b)).isEmpty();

    stage.settle();
    assertThat(Stage.numbers(stage.b)).containsExactly(10);
  }

  @Test
  void forgottenStepThatLandsInPlaceOfAnAgreedOneIsLearntFromAPartnersDoubts() {
    Stage stage = Stage.of(3, OFF_CHAIN, Stage.step(0, 1, 2));
    Party restored = stage.party(2);
    Database backup = restored.database.copy();
    Execution abandoned = stage.signAndWithdraw(stage.a, 1);
    stage.simulation.restore(restored, backup);
    stage.propose(stage.b, 2);
    stage.settle();
    stage.remindAndSettle();
    assertThat(Stage.numbers(restored)).containsExactly(2);

    stage.simulation.shield.push(List.of(ShieldModel.Step.of(abandoned)));
    stage.settle();
    IntStream.range(0, 4).forEach(_ -> stage.remindAndSettle());

    assertThat(Stage.numbers(restored)).containsExactly(1);
  }

  @Test
  void abandonedRecordThatComesAsAFreshProposalIsNotSignedAgain() {
    Stage stage = Stage.ofOpenStep(2);
    Execution abandoned = restoreAfterAFork(stage);
    stage.simulation.network.clear();

    stage.tell(
        stage.a, stage.b, PeerMessage.Proposal.to(Cast.addressOf(1), abandoned, stage.a.terms));
    stage.settle();
    assertThat(Stage.execution(stage.b, abandoned.id()).signatures()).isEmpty();

    // Its own inquiry makes up for the answers that were lost.
    stage.remindAndSettle();
    assertThat(Stage.numbers(stage.b)).containsExactly(10);
  }

  @Test
  void recapCannotOverwriteARecordThatIsQueuedUnderTheIdThatItNames() {
    Stage stage = Stage.ofOpenStep(2);
    Database backup = stage.b.database.copy();
    ExecutionId agreedId = stage.propose(stage.b, 1);
    stage.settle();
    Execution agreed = Stage.execution(stage.a, agreedId);
    stage.simulation.restore(stage.b, backup);
    stage.simulation.network.clear();
    ExecutionId queued = stage.submit(stage.b, 2);

    var sent = PeerMessage.Proposal.to(Cast.addressOf(1), agreed, stage.a.terms);
    var misnamed =
        new PeerMessage.Proposal(
            sent.instanceId(), queued, 0, sent.transition(), null, sent.disclosure());
    stage.tell(
        stage.a, stage.b, new PeerMessage.Recap(agreed.proposer(), misnamed, agreed.signatures()));
    stage.settle();

    assertThat(Stage.numbers(stage.b)).containsExactly(1, 2);
  }

  @Test
  void stepThatWasOpenWhenWeAskedDoesNotWaitForAPartnerThatAnswersOnlyOnce() {
    Stage stage = Stage.of(3, OFF_CHAIN, Stage.step(0, 1, 2));
    stage.b.database.firstProtocolPartners.add(2);
    stage.propose(stage.a, 4);
    stage.simulation.deliverAll();
    stage.simulation.askToCatchUp(stage.b);

    stage.settle();

    assertThat(Stage.numbers(stage.b)).containsExactly(4);
  }

  @Test
  void stepWhoseAgreementWasStillOnItsWayWhenWeAskedComesBackToo() {
    Stage stage = Stage.ofOpenStep(2);
    Database backup = backUpAndConclude(stage);
    stage.simulation.restore(stage.a, backup);
    stage.settle();
    assertThat(Stage.numbers(stage.a)).isEmpty();

    stage.remindAndSettle();

    assertThat(Stage.numbers(stage.a)).containsExactly(4);
  }

  @Test
  void recapWithoutOurSignatureWaitsUntilWeHaveSeenItsLeaf() {
    Stage stage = Stage.ofOpenStep(2);
    Database backup = backUpAndConclude(stage);
    stage.simulation.network.clear();
    stage.settle();
    stage.simulation.restore(stage.a, backup);

    stage.deliverUntilQuiet();
    assertThat(stage.a.database.held).hasSize(1);

    stage.settle();
    assertThat(Stage.numbers(stage.a)).containsExactly(4);
  }

  @Test
  void ourForgottenProposalDoesNotKeepItsSignersWaiting() {
    Stage stage = Stage.ofOpenStep(2);
    Database backup = stage.a.database.copy();
    ExecutionId id = stage.propose(stage.a, 1);
    stage.simulation.deliverAll();
    stage.simulation.network.clear();
    stage.simulation.restore(stage.a, backup);

    stage.remindAndSettle();

    assertThat(Stage.execution(stage.b, id).reason()).isEqualTo("its proposer has no record of it");
  }

  /**
   * B signs 900,000, then agrees to 10 in its place, and forgets both. Its answers are on their
   * way.
   */
  private static Execution restoreAfterAFork(Stage stage) {
    Database backup = stage.b.database.copy();
    Execution abandoned = stage.signAndWithdraw(stage.a, 900_000);
    stage.propose(stage.a, 10);
    stage.settle();
    stage.simulation.restore(stage.b, backup);
    return abandoned;
  }

  /** A backs up, proposes 4 and gets the countersignature. Its agreement is on its way. */
  private static Database backUpAndConclude(Stage stage) {
    Database backup = stage.a.database.copy();
    stage.propose(stage.a, 4);
    stage.simulation.deliverAll();
    stage.simulation.deliverAll();
    return backup;
  }

  private static void recapAlone(Stage stage, Execution abandoned) {
    var proposal = PeerMessage.Proposal.to(Cast.addressOf(1), abandoned, stage.a.terms);
    assertThat(
            stage.tell(
                stage.a,
                stage.b,
                new PeerMessage.Recap(abandoned.proposer(), proposal, abandoned.signatures())))
        .isInstanceOf(Decision.Changes.class);
    stage.b.followChain();
    stage.b.followChain();
  }
}
