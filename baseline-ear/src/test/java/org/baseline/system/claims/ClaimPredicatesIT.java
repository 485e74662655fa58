package org.baseline.system.claims;

import static org.assertj.core.api.Assertions.assertThat;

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

/** The predicate that needs a workflow. EvaluationTest has the others. */
@Tag("slow")
class ClaimPredicatesIT {
  private static Party party;

  @BeforeAll
  static void foundOrganization() {
    party = TestNetwork.buyer().newOrganization("Analyst");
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
    assertThat(Hash.sha3(part(found, "/evidence").at("/data/0/canonicalForm").asString()))
        .isEqualTo(found.at("/evidence/0/evidenceId").asString());
    assertThat(part(found, "/graph").path("graphId")).isEqualTo(found.at("/evidenceGraph/graphId"));
    assertResult(another.evaluate(party), "VERIFIED", "false");
    long later = Ledger.settle();
    ClaimDraft late = another.with("/context/blockFrom", later).with("/context/blockTo", later);
    assertResult(late.evaluate(party), "INCONCLUSIVE", "null");
    assertResult(
        late.with("/scope/temporalLookback", later - from).evaluate(party), "VERIFIED", "false");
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
