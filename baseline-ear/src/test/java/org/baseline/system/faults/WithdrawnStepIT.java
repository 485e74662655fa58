package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.baseline.chain.contracts.StepWords;
import org.baseline.platform.Json;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.RogueWorkflow;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A proposer keeps our signature on a step that it took back, and uses it later. */
@Tag("slow")
class WithdrawnStepIT {
  private static final Erp ERP = new Erp();

  private static Party honest;
  private static Rogue rogue;
  private static RogueWorkflow workflow;
  private static EntityClient clerk;

  @BeforeAll
  static void rogueJoinsAndDeploys() throws Exception {
    honest = TestNetwork.buyer().newOrganization("Trusting");
    rogue = new Rogue(honest).join();
    workflow = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    assertThat(workflow.offer(workflow.contracts).path("refusal").isNull()).isTrue();
    ERP.connect(honest, rogue.workgroup.id());
    Flow prototype = new Flow(workflow.id.toString(), List.of(honest)).awaitStatus("deployed");
    String step = prototype.step(honest, "claim").path("id").asString();
    clerk = new EntityClient(honest.api());
    clerk
        .post("/entitytypes", "{'ID':'claims','Name':'Claims','Workstep.ID':'%s'}", step)
        .expect(200);
  }

  @AfterAll
  static void leave() {
    rogue.close();
    ERP.close();
  }

  @Test
  void attemptThatIsOverwrittenWithJunkAndThenAnchoredBecomesFinalWithItsRecord() {
    RogueWorkflow.Bid bid = workflow.bid(5).propose();
    StepWords kept = bid.signedBy(bid.ownSignature(), bid.countersignature());
    bid.message.remove("disclosure");
    bid.message.withObject("/claim").put("attempt", 2).put("position", 0).put("proof", "junk");
    assertThat(bid.propose().await("rejected").path("record").isNull()).isTrue();

    anchor(kept);

    assertThat(bid.await("final").at("/record/quantity").asInt()).isEqualTo(5);
    Waiting.eventually(() -> assertThat(ERP.taken(bid.instance)).containsExactly(5));
  }

  @Test
  void winnerOnChainReplacesTheLoserInTheEntityAndTheSystemOfRecord() {
    RogueWorkflow.Bid winner = workflow.bid(1);
    RogueWorkflow.Bid loser = winner.rival(2);
    StepWords kept = signAndWithdraw(winner);
    agree(loser);
    Waiting.eventually(() -> assertThat(ERP.taken(loser.instance)).containsExactly(2));

    anchor(kept);

    winner.await("final");
    assertThat(loser.await("failed").path("agreed_at").isNull()).isTrue();
    Waiting.eventually(
        () ->
            assertThat(ERP.callsFor(winner.instance))
                .map(
                    call ->
                        Json.tree(call.body()).path("type").asString()
                            + " "
                            + call.data().path("execution_id").asString())
                .containsExactly(
                    "record.agreed " + loser.executionId,
                    "record.overturned " + loser.executionId,
                    "record.agreed " + winner.executionId));
    assertThat(ERP.callsFor(winner.instance)).map(Erp.Call::webhookId).doesNotHaveDuplicates();
    assertThat(clerk.list())
        .filteredOn(
            it -> it.at("/Bruce/Baseline/InstanceID").asString().equals(winner.instance.id()))
        .map(it -> it.path("quantity").asInt() + " " + it.at("/Bruce/Baseline/Status").asString())
        .containsExactly("1 final");
    agree(winner.next(3));
  }

  @Test
  void restoredNodeTakesTheRecapThatLeadsToTheHeadAndNotTheOneThatComesFirst() {
    RogueWorkflow.Bid abandoned = workflow.bid(9);
    RogueWorkflow.Bid stood = abandoned.rival(3);
    signAndWithdraw(abandoned);
    agree(stood);
    anchor(stood.signedBy(stood.ownSignature(), stood.countersignature()));
    stood.await("final");
    Waiting.eventually(() -> assertThat(ERP.taken(stood.instance)).containsExactly(3));
    forget(stood.instance);
    honest.api().post("/catch-up", Map.of("since", Instant.EPOCH.toString())).expect(202);
    rogue.send("SYNC/instance", Map.of("charter", stood.message.path("charter")));

    recap(abandoned);
    Waiting.until(
        () -> honest.sql("select pacing from instance where id = ?::uuid", stood.instance.id()),
        pacing -> pacing.toString().contains("behind"));
    assertThat(stood.instance.executions(honest)).isEmpty();
    recap(stood);

    assertThat(stood.await("final").at("/record/quantity").asInt()).isEqualTo(3);
    assertThat(stood.instance.executions(honest)).hasSize(1);
    Waiting.eventually(() -> assertThat(ERP.taken(stood.instance)).containsExactly(3, 3));
  }

  private static StepWords signAndWithdraw(RogueWorkflow.Bid bid) {
    StepWords signed = bid.propose().signedBy(bid.ownSignature(), bid.countersignature());
    rogue.send("BLINE/closure", Map.of("attempt", bid.attempt()));
    bid.await("rejected");
    return signed;
  }

  private static void agree(RogueWorkflow.Bid bid) {
    bid.propose().countersignature();
    bid.announce(bid.ownSignature());
    bid.await("agreed");
  }

  private static void anchor(StepWords step) {
    rogue.chain.send(rogue.chain.shield(workflow.contracts.shield()).push(List.of(step)));
  }

  private static void recap(RogueWorkflow.Bid bid) {
    var signatures =
        List.of(
            Map.of("party", rogue.keys.address(), "value", bid.ownSignature()),
            Map.of("party", honest.address(), "value", bid.countersignature()));
    rogue.send(
        "BLINE/recap",
        Map.of(
            "proposer", rogue.keys.address(), "proposal", bid.message, "signatures", signatures));
  }

  /** As a backup from before the instance would leave the protocol's tables. */
  private static void forget(Flow instance) {
    honest.sql(
        """
        with signed as (delete from signed_attempt where instance_id = ?::uuid),
             executed as (delete from execution where instance_id = ?::uuid)
        delete from instance where id = ?::uuid
        """,
        instance.id(),
        instance.id(),
        instance.id());
  }
}
