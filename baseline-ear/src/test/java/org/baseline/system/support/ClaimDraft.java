package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Mined;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A claim as a test submits it. */
public record ClaimDraft(ObjectNode json) {
  private static final Map<String, String> REF_FIELDS =
      Map.of("TOKEN", "mint", "ACCOUNT", "accountAddress", "CONTRACT", "programId", "TX", "txHash");

  public static ClaimDraft of(
      String predicate, String subjectType, String locator, long from, long to) {
    String text =
        """
        {"schemaVersion": "1.0.0", "predicate": "%s", "statement": "It is so.",
         "subject": {"subjectId": "it", "type": "%s", "chain": "local", "ref": {"%s": "%s"},
                     "displayName": "It"},
         "context": {"chain": "local", "blockFrom": %d, "blockTo": %d}}
        """
            .formatted(predicate, subjectType, REF_FIELDS.get(subjectType), locator, from, to);
    return new ClaimDraft(Json.tree(text).asObject());
  }

  public static ClaimDraft concentration(Mined token) {
    return of("supply_concentration", "TOKEN", token.contract(), token.block(), Ledger.settle());
  }

  public static ClaimDraft balance(String account, long block) {
    return of("account_balance", "ACCOUNT", account, block, block).with("/parameters/atLeast", 1);
  }

  /** {@code /v1} with the party's token. */
  public static ApiClient api(Party party) {
    return new ApiClient(party.node().url() + "/v1").withToken(party.member().token());
  }

  public static JsonNode object(Party party, String voId) {
    return api(party).get("/verification-objects/" + voId).expect(200).json();
  }

  /** A copy with this value at the JSON pointer. */
  public ClaimDraft with(String pointer, @Nullable Object value) {
    ObjectNode copy = json.deepCopy();
    int split = pointer.lastIndexOf('/');
    ObjectNode parent = split == 0 ? copy : copy.withObject(pointer.substring(0, split));
    parent.set(pointer.substring(split + 1), Json.MAPPER.valueToTree(value));
    return new ClaimDraft(copy);
  }

  public ClaimDraft on(String chain) {
    return with("/subject/chain", chain).with("/context/chain", chain);
  }

  public Reply submit(Party party) {
    return api(party).post("/claims", json.toString());
  }

  /** The claim as the node has it once its evaluation has ended, at once or from the queue. */
  public static JsonNode outcome(Party party, Reply receipt) {
    String path = "/claims/" + receipt.text("claimId");
    return Waiting.until(
        () -> api(party).get(path).expect(200).json(),
        claim -> List.of("COMPLETED", "FAILED").contains(claim.path("status").asString()));
  }

  /** The claim's verification object. */
  public JsonNode evaluate(Party party) {
    JsonNode outcome = outcome(party, submit(party));
    assertThat(outcome.path("status").asString()).as(outcome.toString()).isEqualTo("COMPLETED");
    return object(party, outcome.at("/evaluationIds/0").asString());
  }
}
