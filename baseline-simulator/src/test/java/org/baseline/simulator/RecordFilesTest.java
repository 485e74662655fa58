package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.simulator.Cast.addressOf;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.Phase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RecordFilesTest {
  private static final String HASH = "ab".repeat(32);

  @Test
  void recordThatNamesAFileWhichItsSenderLacksIsRefusedByItsField() {
    Stage stage = Stage.ofOpenStep(2);
    stage.submit(stage.a, 1);
    ExecutionId id = stage.simulation.newId();

    Decision behindAnother = submit(stage.a, id);
    Decision executed =
        stage.b.take(new Input.Execute(id, 0, withFile(), stage.simulation.newLease(), null));

    for (Decision decision : List.of(behindAnother, executed)) {
      Refusal refusal = ((Decision.Refused) decision).refusal();
      assertThat(refusal.code()).isEqualTo(ErrorCode.INVALID);
      assertThat(refusal.problems()).extracting(Refusal.Problem::field).containsExactly("file");
    }
  }

  @Test
  void participantSignsOnlyOnceItHasTheFileAndAnOutsiderNeedsNone() {
    Stage stage = Stage.of(3, Stage.step(0, 1), Stage.step(0, 1, 2));
    ExecutionId id = propose(stage, stage.a);

    assertThat(Stage.execution(stage.a, id).waitsFor(addressOf(0), everyone(stage)))
        .containsExactly(addressOf(1));
    assertThat(stage.b.fetches)
        .extracting(Effect.FetchFiles::sources)
        .containsExactly(List.of(addressOf(0)));
    assertThat(stage.party(2).fetches).isEmpty();

    arrive(stage, stage.b, id);
    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.FINAL);
  }

  @Test
  void approvalDoesNotStandInForTheFile() {
    Stage stage = Stage.of(2, new Cast.Step(List.of(0, 1), true, true, true, false));
    ExecutionId id = propose(stage, stage.a);

    stage.b.take(new Input.Approve(id));
    assertThat(Stage.execution(stage.b, id).signatures()).isEmpty();

    arrive(stage, stage.b, id);
    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.FINAL);
  }

  @Test
  void otherBytesRejectTheProposal() {
    Stage stage = Stage.ofOpenStep(2);
    ExecutionId id = propose(stage, stage.a);

    stage.b.take(new Input.FileChecked(id, "cd".repeat(32), false));
    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.PROPOSED);
    stage.b.take(new Input.FileChecked(id, HASH, false));
    stage.settle();

    assertThat(Stage.execution(stage.a, id).reason())
        .isEqualTo(
            "B rejected it: the file that came for file, invoice.pdf, does not match the sha256 in"
                + " the record");
    assertThat(stage.b.nextAlarm()).isEmpty();
  }

  @Test
  void dayOfWaitingAsksAboutHourlyAndCostsNoNewProof() {
    Stage stage = Stage.ofOpenStep(2);
    ExecutionId id = propose(stage, stage.a);

    for (int minute = 0; minute < 24 * 60; minute++) {
      stage.simulation.pass(Duration.ofMinutes(1));
      stage.settle();
    }
    assertThat(stage.b.fetches).hasSizeBetween(24, 32);

    arrive(stage, stage.b, id);
    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.FINAL);
    assertThat(Stage.execution(stage.b, id).attempt().number()).isEqualTo(1);
  }

  @Test
  void personMayRejectAProposalWhoseFileDoesNotCome() {
    Stage stage = Stage.ofOpenStep(2);
    ExecutionId id = propose(stage, stage.a);

    stage.b.take(new Input.Reject(id, "we waited a week"));
    stage.settle();

    assertThat(Stage.execution(stage.a, id).reason()).isEqualTo("B rejected it: we waited a week");
  }

  @Test
  void restoredPartyAsksTheProposerAndThenTheOtherParticipantsUntilItHasTheFile() {
    Stage stage = Stage.of(4, Stage.step(0, 1, 2), Stage.step(0, 1, 2, 3));
    Database backup = stage.b.database.copy();
    ExecutionId id = propose(stage, stage.party(2));
    arrive(stage, stage.a, id);
    arrive(stage, stage.b, id);
    stage.b.fetches.clear();

    stage.simulation.restore(stage.b, backup);
    stage.settle();
    stage.b.take(new Input.FileChecked(id, HASH, false));
    stage.remindAndSettle();
    stage.simulation.pass(Duration.ofHours(1));
    stage.settle();

    assertThat(Stage.execution(stage.b, id).phase()).isEqualTo(Phase.FINAL);
    assertThat(stage.b.fetches)
        .hasSize(3)
        .extracting(Effect.FetchFiles::sources)
        .containsOnly(List.of(addressOf(2), addressOf(0)));
    arrive(stage, stage.b, id);
    assertThat(stage.b.nextAlarm()).isEmpty();
  }

  @Test
  void restoredProposerGetsItsOwnFileBack() {
    Stage stage = Stage.ofOpenStep(2);
    Database backup = stage.a.database.copy();
    arrive(stage, stage.b, propose(stage, stage.a));

    stage.simulation.restore(stage.a, backup);
    stage.settle();

    assertThat(stage.a.fetches)
        .extracting(Effect.FetchFiles::sources)
        .containsExactly(List.of(addressOf(1)));
  }

  @Test
  void onlyParticipantsGetTheBytesAndOnlyOfARecordThatTheyWereShown() {
    Stage stage = Stage.of(3, Stage.step(0, 1), Stage.step(0, 1, 2));
    ExecutionId id = stage.simulation.newId();
    stage.a.database.files.add(HASH);
    submit(stage.a, id);
    assertThat(served(stage.a, id)).as("queued").isEmpty();

    stage.settle();
    assertThat(served(stage.a, id)).as("proposed").containsExactly(1);
    assertThat(served(stage.b, id)).as("another's proposal").isEmpty();

    arrive(stage, stage.b, id);
    assertThat(served(stage.b, id)).as("agreed").containsExactly(0);
    Execution agreed = Stage.execution(stage.a, id);
    Execution elsewhere =
        Execution.queued(id, new InstanceId(new UUID(7, 7)), 0, addressOf(0), agreed.createdAt())
            .proposed(agreed.attempt());
    assertThat(stage.a.terms.sharesFilesOf(elsewhere, addressOf(1))).isFalse();
  }

  private static List<Integer> served(Party holder, ExecutionId id) {
    return List.of(0, 1, 2, 3).stream()
        .filter(asker -> asker != holder.index)
        .filter(asker -> holder.terms.sharesFilesOf(Stage.execution(holder, id), addressOf(asker)))
        .toList();
  }

  private static List<Address> everyone(Stage stage) {
    return stage.simulation.parties.stream().map(party -> party.terms.self()).toList();
  }

  private static ExecutionId propose(Stage stage, Party proposer) {
    ExecutionId id = stage.simulation.newId();
    proposer.database.files.add(HASH);
    assertThat(submit(proposer, id)).isInstanceOf(Decision.Changes.class);
    stage.settle();
    return id;
  }

  private static Decision submit(Party party, ExecutionId id) {
    return party.take(new Input.Submit(id, Cast.typeOf(0), withFile(), "id", List.of(), null));
  }

  private static JsonNode withFile() {
    return Notary.record(99, 5).asObject().put("file", HASH);
  }

  private static void arrive(Stage stage, Party party, ExecutionId id) {
    party.database.files.add(HASH);
    party.take(new Input.FileChecked(id, HASH, true));
    stage.settle();
  }
}
