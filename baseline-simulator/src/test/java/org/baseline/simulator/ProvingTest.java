package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.ProvingInput;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;

class ProvingTest {
  private final Stage stage = Stage.ofOpenStep(2);
  private final Simulation simulation = stage.simulation;
  private final Party a = stage.a;

  @Test
  void secondWorkerGetsNoLeaseUntilTheFirstHasStoppedRenewing() {
    ExecutionId id = stage.submit(a, 1);
    a.take(simulation.newLease());
    ProvingInput first = a.proofsUnderWay.removeFirst();

    simulation.pass(Duration.ofSeconds(14));
    a.take(new Input.RenewLease(first.token()));
    simulation.pass(Duration.ofSeconds(14));
    assertThat(Stage.effects(a.take(simulation.newLease()))).isEmpty();

    simulation.pass(Duration.ofSeconds(2));
    a.take(simulation.newLease());
    simulation.waitFor(List.of(a));
    assertThat(Stage.effects(a.take(simulation.newLease())))
        .hasOnlyElementsOfType(Effect.Prove.class)
        .hasSize(1);
    a.take(simulation.notary.prove(first));
    assertThat(Stage.execution(a, id).phase()).isEqualTo(Phase.QUEUED);
  }

  @Test
  void recordThatCannotBeProvedFailsVisiblyAndTheNextGoesOn() {
    ExecutionId doomed = stage.submit(a, 1);
    stage.submit(a, 2);
    for (int i = 0; i < 8; i++) {
      simulation.waitFor(List.of(a));
      a.takeLease();
      a.take(new Input.ProofFailed(a.proofsUnderWay.removeFirst().token(), "no key"));
    }
    stage.settle();

    assertThat(Stage.execution(a, doomed).reason()).isEqualTo("it could not be proved: no key");
    assertThat(Stage.numbers(stage.b)).containsExactly(2);
  }

  @Test
  void recordThatEndsEveryWorkerFailsVisibly() {
    ExecutionId id = stage.submit(a, 1);
    while (Stage.execution(a, id).isOpen() && simulation.waitFor(List.of(a))) {
      a.wake();
      a.takeLease();
      a.crash();
    }

    assertThat(Stage.execution(a, id).reason()).endsWith("each worker that tried it has died");
  }

  @Test
  void partnerCannotHaveUsProveAgainUnlessWeHaveRestored() {
    Execution ours = Stage.execution(a, stage.propose(a, 1));

    stage.tell(stage.b, a, new PeerMessage.Returned(ours.attemptId(), ours.transition().next()));

    assertThat(Stage.execution(a, ours.id())).isEqualTo(ours);
  }

  @Test
  void callersRecordThatIsOvertakenWhileItIsProvedLeavesNoTrace() {
    ExecutionId id = simulation.newId();
    Decision taken =
        a.take(new Input.Execute(id, 0, Notary.record(1, 1), simulation.newLease(), null));
    stage.propose(stage.b, 2);
    stage.deliverUntilQuiet();
    a.prove();

    assertThat(Stage.effects(taken)).hasOnlyElementsOfType(Effect.Prove.class);
    assertThat(a.database.execution(id)).isEmpty();
  }

  @Test
  void callersRecordIsDroppedWhenItsNodeDiesWhileProving() {
    ExecutionId id = simulation.newId();
    a.take(new Input.Execute(id, 0, Notary.record(1, 1), simulation.newLease(), null));
    a.crash();

    stage.remindAndSettle();

    assertThat(a.database.execution(id)).isEmpty();
  }

  @Test
  void fiftyRecordsFromBothSidesTakeTurnsAndCostOneProofMore() {
    for (int i = 0; i < 25; i++) {
      stage.submit(a, 100 + i);
      stage.submit(stage.b, 200 + i);
    }
    int proofs = 0;
    for (int round = 0; round < 500; round++) {
      for (Party party : simulation.parties) {
        party.takeLease();
        proofs += party.proofsUnderWay.size();
      }
      simulation.parties.stream().filter(it -> !it.proofsUnderWay.isEmpty()).forEach(Party::prove);
      simulation.deliverAll();
    }

    assertThat(Stage.numbers(a)).hasSize(50).startsWith(100, 200, 101, 201);
    assertThat(proofs).isEqualTo(51);
  }

  @Test
  void partyThatLetsItsTurnPassHoldsNoOneUpForLong() {
    stage.propose(a, 1);
    stage.submit(a, 2);
    ExecutionId withdrawn = stage.submit(stage.b, 3);
    stage.deliverUntilQuiet();
    stage.b.take(new Input.Reject(withdrawn, null));

    assertThat(a.takeLease()).isFalse();
    simulation.pass(Duration.ofSeconds(10));
    assertThat(a.takeLease()).isTrue();
  }
}
