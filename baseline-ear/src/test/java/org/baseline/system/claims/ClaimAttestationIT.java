package org.baseline.system.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.engine.ObjectCheck;
import org.baseline.localnet.ExampleToken;
import org.baseline.localnet.Mined;
import org.baseline.platform.Json;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.Ledger;
import org.baseline.system.support.MirrorRpc;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Claims between two nodes: replayed, attested or contested, and anchored. */
@Tag("slow")
class ClaimAttestationIT {
  private static Party claimant;
  private static Party validator;
  private static String policy;
  private static Mined token;

  @BeforeAll
  static void formWorkgroup() {
    TestNetwork.workgroupId();
    claimant = TestNetwork.buyer().newOrganization("Claimant");
    validator = TestNetwork.supplier().newOrganization("Validator");
    policy =
        "/workgroups/"
            + TestNetwork.newWorkgroup("Claims", claimant, validator).id()
            + "/attestation";
    token = Ledger.token(ExampleToken.PAPERS_BALANCES);
  }

  @BeforeEach
  void optIn() {
    ClaimDraft.api(claimant).put(policy, Map.of("share", true)).expect(200);
    ClaimDraft.api(validator).put(policy, Map.of("attest", true)).expect(200);
  }

  @Test
  void papersExampleIsFalseAndVerifiedAndGetsAttestedAndAnchored() {
    try (var feed =
        new ClaimFeed().subscribe(claimant, Map.of("token", claimant.member().token()))) {
      JsonNode made =
          ClaimDraft.concentration(token)
              .with(
                  "/statement", "The top 10 holders of token XYZ control more than 50% of supply.")
              .with("/parameters", Map.of("topN", 10, "thresholdPercent", 50))
              .evaluate(claimant);
      String voId = made.path("voId").asString();
      assertThat(made.at("/result/measurements/sharePercent").asString()).isEqualTo("42.3");
      assertThat(made.at("/result/holds").toString()).isEqualTo("false");
      assertThat(made.at("/result/qualification").asString()).isEqualTo("VERIFIED");
      assertThat(made.path("lineStatus").asString()).isEqualTo("ABOVE");

      await(voId, "/attestations/count", "1");
      JsonNode anchored = await(voId, "/baselineChain/anchoringStatus", "ANCHORED");
      JsonNode attestation =
          ClaimDraft.api(claimant)
              .get("/verification-objects/" + voId + "/attestations")
              .json()
              .at("/data/0");
      assertThat(attestation.path("voId").asString()).isEqualTo(voId);
      assertThat(attestation.path("organization").asString())
          .isEqualToIgnoringCase(validator.address());
      assertThat(ClaimDraft.object(validator, voId).path("result")).isEqualTo(made.path("result"));

      try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
        ObjectCheck check = ObjectCheck.of(anchored);
        assertThat(check.confirmAnchor(evm))
            .contains("block " + anchored.at("/baselineChain/blockNumber"));
        assertThat(check.replay(evm)).contains("same result");
        JsonNode backdated =
            new ClaimDraft(anchored.asObject())
                .with("/baselineChain/anchoredAt", "2020-01-01T00:00:00Z")
                .json();
        assertThatThrownBy(() -> ObjectCheck.of(backdated).confirmAnchor(evm))
            .hasMessageContaining("another time");
      }
      Waiting.eventually(() -> assertThat(feed.objects("vo_updated")).contains(anchored));
      assertThat(feed.objects("vo_created"))
          .map(each -> each.path("voId").asString())
          .containsExactly(voId);
    }
  }

  @Test
  void nodeWhoseRpcLiesContests() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    String largestHolder = ExampleToken.holder(1).substring(2);
    rpc.tamper(
        (request, answer) ->
            request.toString().contains(largestHolder)
                ? answer.asObject().put("result", "0x" + "0".repeat(64))
                : answer);
    try {
      String voId =
          ClaimDraft.concentration(token).on("mirror").evaluate(claimant).path("voId").asString();

      JsonNode contested = await(voId, "/result/qualification", "CONTESTED");

      assertThat(contested.path("lineStatus").asString()).isEqualTo("BELOW");
      assertThat(contested.at("/attestations/count").asInt()).isZero();
      assertThat(ObjectCheck.of(contested).isContested()).isTrue();
      JsonNode contest = contested.at("/attestations/contests/0");
      assertThat(contest.path("organizationName").asString()).isEqualTo("Validator");
      JsonNode theirs = ClaimDraft.object(validator, contest.path("replayedVoId").asString());
      assertThat(theirs.at("/result/measurements/sharePercent").asString()).isEqualTo("35.2425");
      assertThat(
              ClaimDraft.api(claimant).get("/verification-objects?qualification=CONTESTED").body())
          .contains(voId);
      try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
        assertThat(ObjectCheck.of(contested).replay(evm)).contains("same result");
        assertThatThrownBy(() -> ObjectCheck.of(theirs).replay(evm)).hasMessageContaining("42.3%");
      }
    } finally {
      rpc.beHonest();
    }
  }

  @Test
  void validatorWhoseRpcIsDownWaitsAndDoesNotContest() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    var refused = new AtomicInteger();
    rpc.tamper(
        (request, answer) ->
            request.toString().contains("eth_getBalance") && refused.incrementAndGet() == 1
                ? Json.tree("{}")
                : answer);
    try {
      JsonNode made =
          ClaimDraft.balance(ExampleToken.holder(1), Ledger.settle())
              .on("mirror")
              .evaluate(claimant);

      JsonNode attested = await(made.path("voId").asString(), "/attestations/count", "1");

      assertThat(refused).hasValueGreaterThan(1);
      assertThat(attested.at("/attestations/contests")).isEmpty();
    } finally {
      rpc.beHonest();
    }
  }

  @Test
  void claimIsReplayedOnlyWhenBothSidesHaveOptedIn() {
    ClaimDraft.api(claimant).put(policy, Map.of("share", false)).expect(200);
    ClaimDraft unshared = ClaimDraft.balance(ExampleToken.holder(2), Ledger.settle());
    String unsharedId = unshared.evaluate(claimant).path("voId").asString();
    optIn();
    ClaimDraft.api(validator).put(policy, Map.of("attest", false)).expect(200);
    int received = receivedByValidator();
    String unwantedId = balanceStatedBy(claimant, 3);
    Waiting.until(ClaimAttestationIT::receivedByValidator, count -> count > received);
    optIn();

    await(balanceStatedBy(claimant, 4), "/attestations/count", "1");

    ClaimDraft.api(validator).get("/verification-objects/" + unsharedId).expect(404);
    ClaimDraft.api(validator).get("/verification-objects/" + unwantedId).expect(404);
    unshared.submit(claimant).expect(201);
    await(unsharedId, "/attestations/count", "1");
  }

  @Test
  void memberCannotPassOffAnObjectOrAnotherOrganizationsVerdict() throws Exception {
    try (Rogue rogue = new Rogue(validator.newOrganization("Honest")).join()) {
      String unshared = balanceStatedBy(rogue.honest, 6);
      ClaimDraft.api(rogue.honest)
          .put(
              "/workgroups/" + rogue.workgroup.id() + "/attestation",
              Map.of("share", true, "attest", true))
          .expect(200);
      String shared = balanceStatedBy(rogue.honest, 7);

      JsonNode verdict = verdictOnAClaimPassedOffAs(shared, rogue);
      assertThat(verdict.at("/attestation/reason").asString()).contains("is no ERC-20 token");
      rogue.send("SYNC/claim-verdict", verdict);
      rogue.awaitDeadLetter("is not duly signed by it");

      rogue.send("SYNC/claim-verdict", verdictOnAClaimPassedOffAs(unshared, rogue));
      rogue.awaitDeadLetter("gave a verdict that it was not asked for");
    }
  }

  @Test
  void replayThatCannotBeDoneCountsTowardsTheAskersQuota() throws Exception {
    try (Rogue rogue = new Rogue(validator.newOrganization("Thrifty")).join()) {
      ClaimDraft.api(rogue.honest)
          .put("/workgroups/" + rogue.workgroup.id() + "/attestation", Map.of("attest", true))
          .expect(200);

      askToReplay(rogue, "0x" + "77".repeat(32), Json.tree("{}"));

      assertThat(
              Waiting.until(
                  () ->
                      rogue.honest.sql(
                          "select account from dead_letters where organization_id = ?::uuid",
                          rogue.honest.organizationId()),
                  accounts -> !accounts.isEmpty()))
          .containsExactly(rogue.keys.address().hex());
    }
  }

  @Test
  void anchoringThatCannotBePaidForReadsAsFailedAndIsTriedAgain() {
    String gasKey = claimant.node().setting("BASELINE_CHAIN_GAS_KEY");
    String payer = org.web3j.crypto.Credentials.create(gasKey).getAddress();
    TestNetwork.chain().call("anvil_setBalance", payer, "0x0");
    String voId;
    try {
      voId = balanceStatedBy(claimant, 5);
      assertThat(
              await(voId, "/baselineChain/anchoringStatus", "FAILED")
                  .at("/baselineChain/txHash")
                  .isNull())
          .isTrue();
    } finally {
      TestNetwork.chain().fund(payer);
    }
    long block =
        await(voId, "/baselineChain/anchoringStatus", "ANCHORED")
            .at("/baselineChain/blockNumber")
            .asLong();

    // As after a deep reorg, the node's note of the block no longer matches the chain.
    claimant.sql(
        "update verification_objects set anchoring = replace(anchoring, ?, ?) where anchored_in = ?",
        "\"blockNumber\":" + block,
        "\"blockNumber\":" + (block + 1),
        block);
    await(voId, "/baselineChain/blockNumber", Long.toString(block));
  }

  private static String balanceStatedBy(Party party, int holder) {
    return ClaimDraft.balance(ExampleToken.holder(holder), Ledger.settle())
        .evaluate(party)
        .path("voId")
        .asString();
  }

  private static JsonNode verdictOnAClaimPassedOffAs(String voId, Rogue rogue) {
    var noToken = new Mined("", token.block(), ExampleToken.holder(1));
    askToReplay(rogue, voId, ClaimDraft.concentration(noToken).json());
    return rogue.hear("SYNC/claim-verdict", voId);
  }

  private static void askToReplay(Rogue rogue, String voId, JsonNode claim) {
    rogue.send(
        "SYNC/claim-replay",
        Map.of(
            "workgroup_id",
            rogue.workgroup.id(),
            "roster_version",
            2,
            "vo_id",
            voId,
            "engine_version",
            "1.0.0",
            "chain_id",
            rogue.chain.evm.chainId(),
            "claim",
            claim));
  }

  private static int receivedByValidator() {
    return Integer.parseInt(
        validator
            .sql(
                "select count(*) from receipts where organization_id = ?::uuid",
                validator.organizationId())
            .getFirst());
  }

  private static JsonNode await(String voId, String pointer, String value) {
    return Waiting.until(
        () -> ClaimDraft.object(claimant, voId),
        object -> object.at(pointer).asString("").equals(value));
  }
}
