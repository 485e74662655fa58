package org.baseline.system.claims;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.localnet.Account;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Ledger;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Hash;
import tools.jackson.databind.JsonNode;

/** Each predicate, on what a real chain holds. */
@Tag("slow")
class ClaimPredicatesIT {
  private static Party party;
  private static Ledger.Mined token;

  @BeforeAll
  static void deployToken() {
    TestNetwork.workgroupId();
    party = TestNetwork.buyer().newOrganization("Analyst");
    token = Ledger.token(Ledger.PAPERS_BALANCES);
  }

  @Test
  void scopeThatLeavesHoldersOutGivesBounds() {
    ClaimDraft claim = ClaimDraft.concentration(token).with("/scope/maxNodes", 11);

    JsonNode open = claim.evaluate(party);
    JsonNode decided = claim.with("/parameters/thresholdPercent", "40").evaluate(party);

    assertResult(open, "INCONCLUSIVE", "null");
    assertThat(open.at("/result/verdictText").asString()).contains("42.3% to 98.5%");
    assertThat(open.at("/evidenceGraph/scopeExhausted").asBoolean()).isTrue();
    assertResult(decided, "OBSERVED", "true");
  }

  @Test
  void evidenceHashesToItsIdAndSaysWhereItCameFrom() {
    JsonNode object =
        ClaimDraft.balance(Ledger.holder(1), Ledger.settle())
            .with("/parameters/token", token.contract())
            .evaluate(party);

    JsonNode unit = part(object, "/evidence").at("/data/0");

    assertResult(object, "VERIFIED", "true");
    assertThat(object.at("/result/measurements/balance").asString())
        .isEqualTo("85" + "0".repeat(24));
    assertThat(Hash.sha3(unit.path("canonicalForm").asString()))
        .isEqualTo(object.at("/evidence/0/evidenceId").asString());
    assertThat(unit.path("ref").asString())
        .startsWith("evm://31337/eth_call?params=" + token.contract());
  }

  @Test
  void balanceAndInclusionAreThoseOfTheClaimsBlocks() {
    String account = Account.random().address();
    long before = Ledger.settle();
    Ledger.Mined payment = Ledger.pay(TestNetwork.chain().fundedAccount().address(), account, 2);
    long after = Ledger.settle();
    ClaimDraft included =
        ClaimDraft.of("transaction_included", "TX", payment.hash(), before, after);

    assertResult(ClaimDraft.balance(account, before).evaluate(party), "VERIFIED", "false");
    assertResult(
        ClaimDraft.balance(account, after)
            .with("/parameters/atLeast", 2_000_000_000_000_000L)
            .evaluate(party),
        "VERIFIED",
        "true");
    assertResult(
        ClaimDraft.balance(account, after)
            .with("/parameters/atLeast", "2000000000000001")
            .evaluate(party),
        "VERIFIED",
        "false");
    assertResult(included.evaluate(party), "VERIFIED", "true");
    assertResult(included.with("/context/blockTo", before).evaluate(party), "OBSERVED", "false");
  }

  @Test
  void anchoredStateIsBaselinedAndAnotherIsNot() {
    long from = Ledger.tip();
    Flow instance = Flow.draft(Step.counting("order")).deploy().start();
    String id = instance.execute(TestNetwork.buyer(), "order", Flow.quantity(1)).expect(201).id();
    String state = instance.await(id, "anchored", "final").at("/public_inputs/1").asString();
    long to = Ledger.settle();
    ClaimDraft claim = ClaimDraft.of("record_baselined", "CONTRACT", instance.shield(), from, to);
    ClaimDraft another = claim.with("/parameters/commitment", "0x" + "12".repeat(32));

    JsonNode found = claim.with("/parameters/commitment", state).evaluate(party);

    assertResult(found, "VERIFIED", "true");
    assertThat(found.at("/result/measurements/root").asString())
        .isEqualTo(OnChain.latestRoot(instance.shield()));
    assertResult(another.evaluate(party), "VERIFIED", "false");
    long later = Ledger.settle();
    ClaimDraft late = another.with("/context/blockFrom", later).with("/context/blockTo", later);
    assertResult(late.evaluate(party), "INCONCLUSIVE", "null");
    assertResult(
        late.with("/scope/temporalLookback", later - from).evaluate(party), "VERIFIED", "false");
  }

  @Test
  void walletsWithOneFunderAreInferredToBeACluster() {
    String funder = TestNetwork.chain().fundedAccount().address();
    String wallet = Account.random().address();
    long from = Ledger.pay(funder, wallet, 5).block();
    Ledger.pay(funder, Account.random().address(), 5);
    // The token takes no coins, so this payment reverts and funds nothing.
    Ledger.pay(funder, token.contract(), 5);
    ClaimDraft claim = ClaimDraft.of("wallet_clustering", "ACCOUNT", wallet, from, Ledger.settle());

    JsonNode whole = claim.evaluate(party);
    JsonNode cut = claim.with("/scope/maxHops", 1).evaluate(party);

    assertResult(whole, "INFERRED", "true");
    assertThat(whole.at("/result/confidence").toString()).isEqualTo("81");
    assertThat(whole.at("/result/bounds").toString()).isEqualTo("{\"low\":64,\"high\":100}");
    assertThat(part(whole, "/graph").path("nodes")).hasSize(3);
    assertResult(cut, "INCONCLUSIVE", "null");
    assertThat(part(cut, "/graph").at("/metadata/scopeConstraint").asString()).isEqualTo("maxHops");
  }

  private static JsonNode part(JsonNode object, String path) {
    return ClaimDraft.api(party)
        .get("/verification-objects/" + object.path("voId").asString() + path)
        .expect(200)
        .json();
  }

  private static void assertResult(JsonNode object, String qualification, String holds) {
    JsonNode result = object.path("result");
    assertThat(result.path("qualification").asString() + " " + result.path("holds"))
        .as(result.toString())
        .isEqualTo(qualification + " " + holds);
  }
}
