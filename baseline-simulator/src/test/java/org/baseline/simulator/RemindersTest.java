package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemindersTest {
  /** A proposal, a countersignature and an agreement are the first three hops. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void lostMessageOnlyDelaysAStepThatNoChainCouldHelp(int hopsBeforeTheLoss) {
    Stage stage =
        Stage.of(
            3, new Cast.Step(List.of(0, 1, 2), false, false, false, false), Stage.step(0, 1, 2));
    stage.propose(stage.a, 4);
    for (int hop = 0; hop < hopsBeforeTheLoss; hop++) {
      stage.simulation.deliverAll();
    }
    stage.simulation.network.clear();
    stage.settle();
    assertThat(Stage.numbers(stage.b)).isEmpty();

    stage.remindAndSettle();

    assertThat(stage.simulation.parties).map(Stage::numbers).containsOnly(List.of(4));
    assertThat(stage.simulation.parties).map(Party::nextAlarm).containsOnly(Optional.empty());
  }

  @Test
  void lostRejectionIsRepeatedWithItsReason() {
    Stage stage = byHand();
    ExecutionId id = stage.propose(stage.a, 1);
    stage.simulation.deliverAll();
    stage.b.take(new Input.Reject(id, "too few"));
    stage.simulation.network.clear();

    stage.remindAndSettle();

    assertThat(Stage.execution(stage.a, id).reason()).isEqualTo("B rejected it: too few");
  }

  @Test
  void lostWithdrawalDoesNotLeaveAnApprovalPending() {
    Stage stage = byHand();
    ExecutionId id = stage.propose(stage.a, 1);
    stage.simulation.deliverAll();
    stage.a.take(new Input.Reject(id, "a mistake"));
    stage.simulation.network.clear();

    stage.remindAndSettle();

    assertThat(Stage.execution(stage.b, id).reason()).isEqualTo("A withdrew it: a mistake");
  }

  @Test
  void pausesDoubleUpToAnHour() {
    Stage stage = byHand();
    stage.simulation.pass(Duration.ofDays(1));
    stage.a.wake();
    stage.propose(stage.a, 1);
    var pauses = new ArrayList<Long>();
    for (int i = 0; i < 9; i++) {
      Instant before = stage.simulation.now();
      stage.simulation.waitFor(List.of(stage.a));
      pauses.add(Duration.between(before, stage.simulation.now()).plusMillis(500).toSeconds());
      stage.a.wake();
    }

    assertThat(pauses).containsExactly(30L, 60L, 120L, 240L, 480L, 960L, 1920L, 3600L, 3600L);
  }

  @Test
  void partnerOfTheFirstProtocolIsRemindedOnlyWithWhatItKnows() {
    Stage stage = byHand();
    stage.a.database.firstProtocolPartners.add(1);
    stage.propose(stage.a, 1);
    stage.simulation.network.clear();
    stage.simulation.waitFor(List.of(stage.a));
    stage.a.wake();

    assertThat(stage.simulation.network)
        .map(Simulation.Letter::message)
        .singleElement()
        .isInstanceOf(PeerMessage.Proposal.class);
  }

  private static Stage byHand() {
    return Stage.of(2, new Cast.Step(List.of(0, 1), true, true, true, false));
  }
}
