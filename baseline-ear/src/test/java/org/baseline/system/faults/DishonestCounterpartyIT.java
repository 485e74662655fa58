package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.RogueWorkflow;
import org.baseline.system.support.RogueWorkflow.Bid;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class DishonestCounterpartyIT {
  private static Party honest;
  private static Rogue rogue;
  private static RogueWorkflow workflow;
  private static ShieldContract shield;

  @BeforeAll
  static void rogueJoinsAndDeploysHonestly() throws Exception {
    honest = TestNetwork.buyer().newOrganization("Honest");
    rogue = new Rogue(honest).join();
    workflow = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    assertThat(workflow.offer(workflow.contracts).path("refusal").isNull()).isTrue();
    shield = rogue.chain.shield(workflow.contracts.shield());
  }

  @AfterAll
  static void leave() {
    rogue.close();
  }

  @Test
  void validProofWithAnotherRecordIsRejected() {
    Bid bid = workflow.bid(5);
    bid.message.withObject("/disclosure/record").put("quantity", 6);

    assertThat(bid.propose().rejection())
        .isEqualTo("the record is not the one that was committed to");
  }

  @Test
  void changeToAFieldThatNoRuleReadsIsRejectedToo() {
    Bid bid = workflow.bid(5);
    bid.message.withObject("/disclosure/record").put("iban", "elsewhere");

    assertThat(bid.propose().rejection())
        .isEqualTo("the record is not the one that was committed to");
  }

  @Test
  void proofOfAnotherStateIsRejected() {
    Bid bid = workflow.bid(5);
    bid.message.withObject("/claim").put("proof", bid.rival(5).proof.toHex());

    assertThat(bid.propose().rejection()).isEqualTo("the proof does not verify");
  }

  @ParameterizedTest
  @ValueSource(strings = {"previous", "next", "signers_digest"})
  void changedPublicInputIsRejected(String input) {
    Bid bid = workflow.bid(5);
    bid.message.withObject("/claim").put(input, Fr.of(7).toHex());

    assertThat(bid.propose().rejection()).contains("public inputs");
  }

  @Test
  void recapThatWeDidNotAskForOrNeverSignedIsRefused() {
    Bid bid = workflow.bid(5);
    String own = bid.ownSignature();
    var signatures =
        List.of(
            Map.of("party", rogue.keys.address(), "value", own),
            Map.of("party", honest.address(), "value", own));

    var recap =
        Map.of("proposer", rogue.keys.address(), "proposal", bid.message, "signatures", signatures);
    rogue.send("SYNC/instance", Map.of("charter", bid.message.path("charter")));

    rogue.send("BLINE/recap", recap);
    rogue.awaitDeadLetter("a recap came that we have not asked for");

    honest.api().post("/catch-up", Map.of("since", Instant.now().toString())).expect(202);
    rogue.send("BLINE/recap", recap);
    rogue.awaitDeadLetter("the recap of execution " + bid.executionId + " lacks");
    assertThat(bid.instance.executions(honest)).isEmpty();
  }

  @Test
  void memberThatKeepsAskingForTheWholeHistoryMustWait() throws Exception {
    try (var asker = new Rogue(honest.newOrganization("Pestered")).join()) {
      var request = Map.of("workgroup_id", asker.workgroup.id(), "since", Instant.EPOCH);

      asker.send("SYNC/recap-request", request);
      asker.send("SYNC/recap-request", request);

      Waiting.eventually(
          () ->
              assertThat(
                      honest.sql(
                          "select id from jobs where account = ? and waits > 1",
                          asker.keys.address().hex()))
                  .hasSize(1));
    }
  }

  @Test
  void transferWithMoreChunksThanItsLastOneAdmitsIsDiscarded() {
    UUID transfer = UUID.randomUUID();
    Callable<List<String>> stored =
        () -> honest.sql("select position from chunks where transfer = ?", transfer);
    rogue.send("SYNC/chunk", chunk(transfer, 1, 1024));
    Waiting.until(stored, positions -> !positions.isEmpty());

    rogue.send("SYNC/chunk", chunk(transfer, 0, 1));

    Waiting.until(stored, List::isEmpty);
    assertThat(honest.sql("select hash from artifacts where hash = ?", Sha256.hex(new byte[2])))
        .isEmpty();
  }

  @Test
  void recordThatBreaksTheRuleIsRejected() {
    assertThat(workflow.bid(11).propose().rejection()).contains(RogueWorkflow.RULE, "11");
  }

  @Test
  void participantMustBeShownTheRecord() {
    Bid bid = workflow.bid(5);
    bid.message.remove("disclosure");

    assertThat(bid.propose().rejection()).isEqualTo("record is required");
  }

  @Test
  void proposalDatedInTheFutureIsRejected() {
    Bid bid = workflow.bid(5);
    bid.message.withObject("/claim").put("proposed_at", "2999-01-01T00:00:00Z");

    assertThat(bid.propose().rejection()).contains("ahead of our clock");
  }

  @Test
  void shieldTakesAStepOnlyUnchangedAndSignedByBothAndOnlyOnce() {
    Bid bid = workflow.bid(5).propose();
    StepWords genuine = bid.signedBy(bid.ownSignature(), bid.countersignature());
    List<BigInteger> inputs = genuine.publicInputs();
    BigInteger other = inputs.get(1).add(BigInteger.ONE);
    var withOtherProof =
        new SignedStep(
            bid.transition,
            bid.rival(5).proof,
            List.of(bid.ownSignature(), bid.countersignature()));

    assertReverts(shield.push(List.of(bid.signedBy(bid.ownSignature()))));
    assertReverts(shield.push(List.of(withOtherProof.words())));
    assertReverts(shield.verifyAndPush(genuine.proof(), inputs, other));
    assertReverts(
        shield.verifyAndPush(genuine.proof(), List.of(inputs.get(0), other, inputs.get(2)), other));

    rogue.chain.send(shield.push(List.of(genuine)));

    assertReverts(shield.push(List.of(genuine)));
    // The rogue sent no agreement; the Shield's word is enough.
    assertThat(bid.await("final").path("record").path("quantity").asInt()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void clientPushesASignedStepOverJsonRpcOnce(boolean inParts) {
    Bid bid = workflow.bid(5).propose();
    StepWords step = bid.signedBy(bid.ownSignature(), bid.countersignature());
    List<String> proof = step.proof().stream().map(BigInteger::toString).toList();
    var call = new ArrayList<Object>(List.of(honest.address(), workflow.contracts.shield().hex()));
    call.addAll(
        inParts
            ? List.of(proof.subList(0, 4), proof.subList(4, 12), proof.subList(12, proof.size()))
            : List.of(proof));
    call.add(step.publicInputs().stream().map(BigInteger::toString).toList());
    call.add("0x%064x".formatted(step.publicInputs().get(1)));

    JsonNode pushed = honest.rpc("baseline_verifyAndPush", call.toArray());

    assertThat(bid.await("final").path("tx_hash")).isEqualTo(pushed.path("txHash"));
    assertThatThrownBy(() -> honest.rpc("baseline_verifyAndPush", call.toArray()))
        .hasMessageContaining("-32603");
  }

  @Test
  void ofTwoSuccessorsOfOneStateOnlyOneIsSignedAtATimeAndOnlyOneStands() {
    Bid first = workflow.bid(1).propose();
    StepWords kept = first.signedBy(first.ownSignature(), first.countersignature());
    Bid second = first.rival(2).propose();

    assertThat(second.await("proposed").path("signed_by")).isEmpty();

    rogue.send("BLINE/closure", Map.of("attempt", first.attempt()));
    StepWords successor = second.signedBy(second.ownSignature(), second.countersignature());
    second.announce(second.ownSignature());
    second.await("agreed");
    first.announce(first.ownSignature());
    rogue.awaitDeadLetter(first.executionId + " is a second successor");

    rogue.chain.send(shield.push(List.of(kept)));
    assertReverts(shield.push(List.of(successor)));
    rogue.send("BLINE/anchor-trouble", Map.of("instance_id", first.instance.id()));

    assertThat(second.await("failed").path("reason").asString()).contains("could not be anchored");
    assertThat(first.await("final").at("/record/quantity").asInt()).isEqualTo(1);
    first.instance.awaitStatus("running");
  }

  @Test
  void agreedStepThatItsProposerNeverAnchorsIsAnchoredByTheOtherParty() {
    Bid bid = workflow.bid(5).propose();
    bid.countersignature();
    bid.announce(bid.ownSignature());
    bid.await("agreed");

    assertThat(
            honest.sql(
                "update execution set anchor_due_at = now() where id = ? and anchor_due_at > now() returning id",
                bid.executionId))
        .hasSize(1);

    bid.await("final");
  }

  @Test
  void stepThatOvertakesTheOneBeforeItWaitsAndBothApplyInOrder() {
    Bid first = workflow.bid(1);
    Bid second = first.next(2).propose();
    Bid third = second.next(3);
    Waiting.until(
        () -> honest.sql("select id from jobs where account = ?", rogue.keys.address().hex()),
        held -> !held.isEmpty());

    for (Bid bid : List.of(first.propose(), second, third.propose())) {
      bid.countersignature();
      bid.announce(bid.ownSignature());
    }

    third.await("agreed");
    assertThat(first.instance.executions(honest))
        .extracting(execution -> execution.at("/record/quantity").asInt())
        .containsExactly(1, 2, 3);
  }

  @Test
  void deploymentOfferedThreeTimesIsTakenOnceAndItsRetriesEnd() {
    var again = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    UUID deploymentId = UUID.randomUUID();
    Map<String, Object> offer = again.offerMessage(deploymentId, again.contracts);
    byte[] unacknowledged =
        rogue.mailbox.seal(rogue.keys.address(), rogue.target, "SYNC/workflow", offer);

    rogue.mailbox.publish(rogue.target.address(), unacknowledged);
    rogue.mailbox.publish(rogue.target.address(), unacknowledged);
    rogue.send("SYNC/workflow", offer);

    assertThat(rogue.hear("SYNC/workflow-verdict", deploymentId).path("refusal").isNull()).isTrue();
    again.bid(5).propose().countersignature();
    assertThat(honest.api().get("/workflows?filter_instances=true").list())
        .filteredOn(each -> each.path("id").asString().equals(again.id.toString()))
        .hasSize(1);
    Waiting.until(
        () ->
            honest.sql(
                "select id from jobs where organization_id = ?::uuid", honest.organizationId()),
        List::isEmpty);
    assertThat(honest.api().get("/dead-letters?rpp=1000").body()).doesNotContain("SYNC/workflow");
  }

  @Test
  void agreementWithAFalseSignatureChangesNothing() {
    Bid bid = workflow.bid(5).propose();
    bid.countersignature();

    bid.announce(bid.transition.sign(rogue.keys.identity()));

    rogue.awaitDeadLetter(bid.executionId + " lacks a party's signature");
    assertThat(Flow.status(bid.instance.execution(honest, bid.executionId.toString())))
        .isEqualTo("proposed");
  }

  @Test
  void keysForALaxerRuleThanTheOneShownAreRefused() {
    var lax = new RogueWorkflow(rogue, "quantity <= 12");

    assertThat(lax.offer(lax.contracts).path("refusal").asString("")).containsIgnoringCase("key");
    honest.api().get("/workflows/" + lax.id).expect(404);
  }

  @Test
  void contractsThatHoldOtherKeysAreRefused() {
    var other = new RogueWorkflow(rogue, RogueWorkflow.RULE);

    assertThat(other.offer(workflow.contracts).path("refusal").asString(""))
        .contains("is not the Verifier");
    honest.api().get("/workflows/" + other.id).expect(404);
  }

  @Test
  void replayedForgedMalformedAndHugeEnvelopesAreRefusedAndBlockNobody() {
    Address inbox = rogue.target.address();
    Bid replayed = workflow.bid(5);
    byte[] wire =
        rogue.mailbox.seal(rogue.keys.address(), rogue.target, "BLINE/proposal", replayed.message);
    Bid forged = workflow.bid(5);

    Stream.generate(() -> wire).limit(3).forEach(copy -> rogue.mailbox.publish(inbox, copy));
    rogue.mailbox.publish(
        inbox, rogue.mailbox.seal(inbox, rogue.target, "BLINE/proposal", forged.message));
    rogue.mailbox.publish(inbox, "not.an.envelope.at.all".getBytes(StandardCharsets.UTF_8));
    rogue.mailbox.publish(inbox, new byte[600_000]);
    rogue.send("BLINE/proposal", Map.of("step", "first"));
    rogue.send("BLINE/unheard-of", Map.of());

    workflow.bid(5).propose().countersignature();
    replayed.countersignature();
    Waiting.eventually(
        () ->
            assertThat(Files.readString(honest.node().log()))
                .contains(
                    inbox + ": it was not signed by " + inbox,
                    inbox + ": it is not a JWE",
                    inbox + ": it is larger than",
                    "ignored a repeated BLINE/proposal from " + rogue.keys.address()));
    rogue.awaitDeadLetter("unheard-of");
    assertThat(rogue.mailbox.received("BLINE/countersignature", replayed.executionId)).hasSize(1);
    honest.api().get(forged.instance.path()).expect(404);
  }

  @Test
  void nonMemberAndRemovedMemberAreRefused() throws Exception {
    try (var outsider = new Rogue(honest)) {
      Bid intrusion = workflow.bid(5);
      outsider.send("BLINE/proposal", intrusion.message);
      outsider.awaitDeadLetter(outsider.keys.address() + " is not a member");
      honest.api().get(intrusion.instance.path()).expect(404);

      var theirs = new RogueWorkflow(outsider.join(), RogueWorkflow.RULE);
      theirs.offer(theirs.contracts);
      honest
          .api()
          .delete(
              "/applications/"
                  + outsider.workgroup.id()
                  + "/organizations/"
                  + outsider.keys.address())
          .expect(204);
      Bid late = theirs.bid(5).propose();

      outsider.awaitDeadLetter("Rogue is not a member");
      honest.api().get(late.instance.path()).expect(404);
    }
  }

  /** One byte of a whole that has two. */
  private static Map<String, Object> chunk(UUID transfer, int position, int count) {
    return Map.of(
        "transfer", transfer,
        "hash", Sha256.hex(new byte[2]),
        "position", position,
        "count", count,
        "data", new byte[1]);
  }

  private static void assertReverts(Call call) {
    assertThatThrownBy(() -> rogue.chain.evm.call(call)).isInstanceOf(Reverted.class);
  }
}
