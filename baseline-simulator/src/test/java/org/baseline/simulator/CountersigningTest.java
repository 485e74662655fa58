package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountersigningTest {
  @Test
  void soleParticipantCannotHoldFinalityWhereNoRuleCould() {
    Stage stage = Stage.of(2, Stage.step(0), Stage.step(0, 1));
    ExecutionId id = stage.propose(stage.a, 1);

    stage.tell(stage.a, stage.b, stage.forged(stage.b, it -> it.with(it.proposedAt(), true)));

    Execution refused = Stage.execution(stage.b, id);
    assertThat(refused.reason()).contains("misreports whether the finality requirements are met");
    assertThat(refused.signatures()).isEmpty();
  }

  @Test
  void partyOutsideAStepSignsItWithoutSeeingItsRecord() {
    Stage stage = Stage.of(2, Stage.step(0), Stage.step(0, 1));
    ExecutionId id = stage.propose(stage.a, 1);
    stage.settle();

    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.FINAL);
    assertThat(Stage.execution(stage.b, id).content()).isEqualTo(Content.UNSEEN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1970-01-01T00:00:00Z", "2030-01-01T00:05:01Z", "2030-01-01T00:00:00.0001Z"})
  void proposalWithAnImpossibleDateIsRejected(Instant date) {
    Stage stage = Stage.ofOpenStep(2);
    ExecutionId id = stage.propose(stage.a, 1);

    stage.tell(stage.a, stage.b, stage.forged(stage.b, it -> it.with(date, false)));

    assertThat(Stage.execution(stage.b, id).reason())
        .contains("dated before the last step, or ahead");
  }

  @Test
  void ofTwoRivalsTheLowerAddressGoesFirstAndTheOtherIsProvedAgain() {
    Stage stage = Stage.ofOpenStep(3);
    ExecutionId loser = stage.propose(stage.b, 7);
    stage.propose(stage.a, 5);
    stage.settle();

    assertThat(stage.simulation.parties).map(Stage::numbers).containsOnly(List.of(5, 7));
    assertThat(Stage.execution(stage.a, loser).attempt().number()).isEqualTo(2);
  }

  @Test
  void loserThatNoLongerFitsIsRejectedWithTheRule() {
    Stage stage = Stage.ofOpenStep(2);
    ExecutionId loser = stage.propose(stage.b, 5);
    stage.propose(stage.a, 5);
    stage.settle();

    assertThat(Stage.execution(stage.b, loser).reason()).isEqualTo("number != previous.number");
  }

  @Test
  void proposerGetsAHundredSignaturesOnOneStateAndUsesUpNoOneElses() {
    Stage stage = Stage.ofOpenStep(3);
    for (int i = 0; i < 100; i++) {
      stage.signAndWithdraw(stage.a, 1);
    }
    ExecutionId oneTooMany = stage.propose(stage.a, 1);
    stage.settle();
    stage.propose(stage.b, 2);
    stage.settle();

    assertThat(Stage.execution(stage.a, oneTooMany).reason()).contains("we have signed 100");
    assertThat(Stage.numbers(stage.party(2))).containsExactly(2);
  }

  @Test
  void proposerCannotKeepMoreThanEightProposalsOpen() {
    Stage stage = Stage.ofOpenStep(2);
    stage.propose(stage.a, 1);
    PeerMessage.Proposal sent = stage.forged(stage.b, it -> it);
    for (int i = 0; i < 20; i++) {
      stage.tell(
          stage.a,
          stage.b,
          new PeerMessage.Proposal(
              sent.instanceId(),
              stage.simulation.newId(),
              0,
              sent.transition(),
              null,
              sent.disclosure()));
    }

    assertThat(stage.b.database.executions).hasSize(8);
  }

  @Test
  void proposalSaysWhomItWaitsFor() {
    Stage stage = Stage.of(3, new Cast.Step(List.of(0, 1), true, true, true, false));
    List<Address> all = List.of(Cast.addressOf(0), Cast.addressOf(1), Cast.addressOf(2));
    ExecutionId id = stage.propose(stage.a, 1);
    stage.deliverUntilQuiet();

    assertThat(stage.simulation.parties)
        .map(party -> Stage.execution(party, id).waitsFor(party.terms.self(), all))
        .containsExactly(List.of(all.get(1)), List.of(all.get(1)), List.of(all.get(0)));
  }

  @Test
  void removalOfAPartyEndsAllThatIsOpen() {
    Stage stage = Stage.ofOpenStep(2);
    List<ExecutionId> open = List.of(stage.propose(stage.a, 1), stage.submit(stage.a, 2));

    stage.a.take(new Input.MembersRemoved(List.of(Cast.addressOf(1))));

    assertThat(open)
        .map(id -> Stage.execution(stage.a, id).reason())
        .containsOnly("B was removed from the workgroup");
  }
}
