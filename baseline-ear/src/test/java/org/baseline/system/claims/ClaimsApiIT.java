package org.baseline.system.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.ExampleToken;
import org.baseline.localnet.Mined;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.ApiRoute;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.Ledger;
import org.baseline.system.support.MirrorRpc;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The verification API's lists, queue, feed and errors. */
class ClaimsApiIT {
  private static Party party;
  private static ApiClient api;

  @BeforeAll
  static void foundOrganization() {
    party = TestNetwork.supplier().newOrganization("Reader");
    api = ClaimDraft.api(party);
  }

  @Test
  void registryListsPredicatesAndTheEnginesManifest() {
    List<String> all =
        List.of(
            "account_balance",
            "record_baselined",
            "supply_concentration",
            "transaction_included",
            "wallet_clustering");

    assertThat(walk(api, "/predicates?limit=2", "predicateId")).isEqualTo(all);
    assertThat(walk(api, "/engine/versions/1.0.0/manifest?limit=5", "predicateId")).isEqualTo(all);
    assertThat(walk(api, "/engine/versions?limit=1", "status")).containsExactly("CURRENT");
    assertThat(walk(api, "/predicates/wallet_clustering/versions?limit=1", "version"))
        .containsExactly("1.0.0");
    assertThat(api.get("/predicates/wallet_clustering").text("evaluationClass"))
        .isEqualTo("INFERENTIAL");
    assertThat(api.get("/engine/versions/1.0.0").json().path("predicateManifest")).hasSize(5);
  }

  @Test
  void descriptionHasTheNamesThatAreOnTheWire() {
    JsonNode schemas = api.root().get("/openapi").json().at("/components/schemas");
    JsonNode object = ClaimDraft.balance(ExampleToken.holder(2), Ledger.settle()).evaluate(party);

    Map.of("VerificationObject", "", "EvaluationResult", "/result", "Anchoring", "/baselineChain")
        .forEach(
            (schema, part) ->
                assertThat(schemas.path(schema).path("properties").propertyNames())
                    .containsExactlyInAnyOrderElementsOf(object.at(part).propertyNames()));
    assertThat(schemas.at("/Qualification/enum")).contains(object.at("/result/qualification"));
  }

  @Test
  void descriptionsExampleIsAClaimThatTheEngineEvaluates() {
    ApiRoute submit =
        ApiRoute.allOf(party).stream()
            .filter(route -> route.toString().equals("POST /v1/claims"))
            .findFirst()
            .orElseThrow();
    long block = Ledger.settle();

    JsonNode object =
        new ClaimDraft(submit.example())
            .with("/context/blockFrom", block)
            .with("/context/blockTo", block)
            .evaluate(party);

    assertThat(object.at("/result/qualification").asString()).isEqualTo("VERIFIED");
    assertThat(submit.requiredFields()).contains("predicate", "subject", "context");
  }

  @Test
  void objectsAreFilteredAndPagedAndBelongToTheirOrganization() {
    Party owner = party.newOrganization("Owner");
    String key = owner.api().post("/api_keys", Map.of("name", "claims")).expect(201).text("key");
    ApiClient byKey = new ApiClient(owner.node().url() + "/v1").withHeader("X-API-Key", key);
    long early = Ledger.settle();
    long late = Ledger.settle();
    JsonNode first = ClaimDraft.balance(ExampleToken.holder(10), early).evaluate(owner);
    String a = first.path("voId").asString();
    String b =
        ClaimDraft.balance(ExampleToken.holder(11), late)
            .with("/subject/subjectId", "B")
            .evaluate(owner)
            .path("voId")
            .asString();
    String c =
        ClaimDraft.of("transaction_included", "TX", a, early, late)
            .evaluate(owner)
            .path("voId")
            .asString();
    String firstTime = first.at("/timestamps/createdAt").asString();

    Map.ofEntries(
            Map.entry("chain=local", List.of(c, b, a)),
            Map.entry("chain=base", List.of()),
            Map.entry("predicate=account_balance", List.of(b, a)),
            Map.entry("subject=B", List.of(b)),
            Map.entry("subject=" + ExampleToken.holder(10).replace('a', 'A'), List.of(a)),
            Map.entry("qualification=OBSERVED", List.of(c)),
            Map.entry("blockFrom=" + late, List.of(b)),
            Map.entry("blockTo=" + early, List.of(a)),
            Map.entry("createdAfter=" + firstTime, List.of(c, b)),
            Map.entry("createdBefore=" + firstTime, List.of()))
        .forEach(
            (filter, expected) ->
                assertThat(walk(byKey, "/verification-objects?limit=2&" + filter, "voId"))
                    .as(filter)
                    .isEqualTo(expected));
    assertError(api.get("/verification-objects/" + a), 404, "VO_NOT_FOUND");
    assertError(
        api.get("/claims/" + first.at("/claim/claimId").asString()), 404, "CLAIM_NOT_FOUND");
    String theirCursor =
        byKey.get("/verification-objects?limit=1").json().at("/pagination/cursor").asString();
    assertError(api.get("/verification-objects?cursor=" + theirCursor), 400, "INVALID_CURSOR");

    try (var feed = new ClaimFeed().subscribe(owner, Map.of("apiKey", key, "after", 0))) {
      Waiting.eventually(
          () ->
              assertThat(feed.objects("vo_created"))
                  .map(each -> each.path("voId").asString())
                  .containsExactly(a, b, c));
    }
  }

  @Test
  void sameClaimHasOneObjectWhichANodeInItsShadowPhaseDoesNotAnchor() {
    TestNetwork.assumeSettings();
    ClaimDraft claim = ClaimDraft.balance(ExampleToken.holder(1), Ledger.settle());
    JsonNode object = claim.evaluate(party);

    Reply again = api.post("/claims?again=true", object.path("claim").toString());

    assertThat(ClaimDraft.outcome(party, again).path("evaluationIds"))
        .containsExactly(object.path("voId"));
    assertThat(object.at("/baselineChain/anchoringStatus").asString()).isEqualTo("PRE_ANCHORING");
    assertThat(object.at("/baselineChain/anchoringPhase").asString()).isEqualTo("SHADOW");
  }

  @Test
  void wrongClaimsAreRefusedWithTheirCodeAndFields() {
    ClaimDraft good = ClaimDraft.balance(ExampleToken.holder(1), Ledger.settle());
    BiConsumer<ClaimDraft, String> refused =
        (claim, expected) -> {
          JsonNode error = claim.submit(party).expect(422).json().path("error");
          List<String> fields = error.at("/details/violations").findValuesAsString("field");
          assertThat(error.path("code").asString() + " " + String.join(" ", fields))
              .isEqualTo(expected);
        };

    refused.accept(
        good.with("/schemaVersion", "1")
            .with("/statement", null)
            .with("/subject/type", "token")
            .with("/context/blockTo", 1.5),
        "INVALID_CLAIM schemaVersion statement subject.type context.blockTo");
    refused.accept(good.on("solana"), "INVALID_CONTEXT context.chain");
    refused.accept(good.with("/context/blockTo", 1L << 40), "INVALID_CONTEXT context.blockTo");
    assertError(api.post("/claims", "{"), 422, "INVALID_CLAIM");
    assertError(api.post("/claims", "[1]"), 422, "INVALID_CLAIM");
  }

  @Test
  void otherFailuresHaveTheApisForm() {
    ApiClient auditor = party.as("auditor").root();

    assertError(party.anonymous().root().get("/v1/predicates"), 401, "UNAUTHORIZED");
    assertError(auditor.post("/v1/claims", "{}"), 403, "FORBIDDEN");
    assertError(api.get("/predicates/is_good"), 404, "PREDICATE_NOT_FOUND");
    assertError(api.get("/engine/versions/9.9.9"), 404, "NOT_FOUND");
    assertError(api.get("/predicates?cursor=!"), 400, "INVALID_CURSOR");
    assertError(
        api.get("/verification-objects?createdAfter=-999999999-01-01T00:00:00Z"),
        422,
        "INVALID_REQUEST");
    assertError(api.get("/predicates?limit=101"), 422, "INVALID_REQUEST");
    assertError(api.get("/verification-objects?qualification=FINE"), 422, "INVALID_REQUEST");
    try (var feed = new ClaimFeed().subscribe(party, Map.of("token", "wrong"))) {
      assertThat(feed.objects("error"))
          .map(each -> each.path("code").asString())
          .containsExactly("UNAUTHORIZED");
      Waiting.until(() -> feed.closed, closed -> closed);
    }
  }

  @Test
  void databaseFaultsAreReportedAndLeaveNothingBehind() {
    ClaimDraft claim = ClaimDraft.balance(ExampleToken.holder(20), Ledger.settle());
    party.sql(
        "create trigger fault before insert on claim_evidence execute function "
            + faultOf("disk_full"));
    try {
      assertError(claim.submit(party), 503, "SERVICE_UNAVAILABLE");
      faultOf("data_corrupted");
      assertError(claim.submit(party), 500, "INTERNAL_ERROR");
    } finally {
      party.sql("drop function claims_fault cascade");
    }
    assertThat(walk(api, "/verification-objects?subject=" + ExampleToken.holder(20), "voId"))
        .isEmpty();
  }

  @Test
  void rpcThatFailsOrTalksNonsenseIsReported() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    ClaimDraft claim = ClaimDraft.balance(ExampleToken.holder(21), Ledger.settle()).on("mirror");
    try {
      rpc.tamper(
          (_, _) ->
              Json.tree("{\"error\": {\"code\": -32000, \"message\": \"missing trie node\"}}"));
      assertError(claim.submit(party), 502, "EVIDENCE_RETRIEVAL_FAILED");
      rpc.tamper(
          (_, answer) -> Json.tree(answer.toString().replace("\"hash\":\"0x", "\"hash\":\"")));
      assertError(claim.submit(party), 500, "EVALUATION_FAILED");
    } finally {
      rpc.beHonest();
    }
  }

  @Test
  void providerThatLimitsLogRangesGivesTheSameObject() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    Mined token = Ledger.token(List.of(BigDecimal.ONE, BigDecimal.TWO));
    ClaimDraft claim =
        ClaimDraft.concentration(token).on("mirror").with("/scope/temporalLookback", 4);
    JsonNode object = claim.evaluate(party);
    var declined = new AtomicInteger();
    rpc.tamper(
        (request, answer) -> {
          if (request.at("/params/0/fromBlock").equals(request.at("/params/0/toBlock"))) {
            return answer;
          }
          declined.incrementAndGet();
          return Json.tree("{\"error\": {\"code\": -32005, \"message\": \"range too wide\"}}");
        });
    try {
      JsonNode outcome =
          ClaimDraft.outcome(party, api.post("/claims?again=true", claim.json().toString()));

      assertThat(declined).hasPositiveValue();
      assertThat(outcome.path("status").asString()).isEqualTo("COMPLETED");
      assertThat(outcome.path("evaluationIds")).containsExactly(object.path("voId"));
    } finally {
      rpc.beHonest();
    }
  }

  @Test
  void anotherChainIsFinalOnlyAsFarAsItsRpcSays() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    ClaimDraft claim =
        ClaimDraft.of("transaction_included", "TX", "0x" + "11".repeat(32), 0, Ledger.settle())
            .on("mirror");
    // Anvil calls a block finalized when it is 64 deep.
    rpc.tamper(
        (request, answer) ->
            request.toString().contains("eth_chainId")
                ? answer.asObject().put("result", "0x1")
                : answer);
    try {
      assertThat(claim.submit(party).expect(422).body()).contains("is not final");
      assertThat(claim.with("/context/blockTo", 0).evaluate(party).at("/result/holds").toString())
          .isEqualTo("false");
    } finally {
      rpc.beHonest();
    }
  }

  @Test
  @Tag("slow")
  void longEvaluationIsQueuedAndTheQueueHasALimit() {
    MirrorRpc rpc = TestNetwork.suppliersRpc();
    Mined token = Ledger.token(Collections.nCopies(100, BigDecimal.ONE));
    ClaimDraft claim = ClaimDraft.concentration(token);
    var limitSeen = new CompletableFuture<Void>();
    var starts = new AtomicInteger();
    // The attempt within the request goes through; those from the queue wait, and then fail.
    rpc.tamper(
        (request, answer) -> {
          if (!request.toString().contains("eth_chainId") || starts.incrementAndGet() == 1) {
            return answer;
          }
          limitSeen.join();
          return Json.tree("{}");
        });
    try {
      Reply doomed = claim.on("mirror").submit(party).expect(202);
      assertThat(doomed.json().path("voId").isNull()).isTrue();
      assertError(claim.submit(party), 429, "RATE_LIMITED");
      limitSeen.complete(null);
      assertThat(ClaimDraft.outcome(party, doomed).at("/error/code").asString())
          .isEqualTo("EVIDENCE_RETRIEVAL_FAILED");
    } finally {
      limitSeen.complete(null);
      rpc.beHonest();
    }

    Reply queued = claim.submit(party).expect(202);

    assertThat(queued.text("status")).isEqualTo("QUEUED");
    String voId = ClaimDraft.outcome(party, queued).at("/evaluationIds/0").asString();
    assertThat(ClaimDraft.object(party, voId).at("/result/measurements/sharePercent").asString())
        .isEqualTo("10");
  }

  private static String faultOf(String condition) {
    party.sql(
        "create or replace function claims_fault() returns trigger language plpgsql as 'begin raise "
            + condition
            + "; end'");
    return "claims_fault()";
  }

  /** One field of every item, over all the pages. */
  private static List<String> walk(ApiClient client, String path, String field) {
    var values = new ArrayList<String>();
    JsonNode page = Json.tree("{}");
    do {
      page =
          client
              .get(path + "&cursor=" + page.at("/pagination/cursor").asString(""))
              .expect(200)
              .json();
      page.path("data").forEach(item -> values.add(item.path(field).asString()));
    } while (page.at("/pagination/hasMore").asBoolean());
    assertThat(page.at("/pagination/cursor").isNull()).isTrue();
    assertThat(values).hasSize(page.at("/pagination/total").asInt());
    return values;
  }

  private static void assertError(Reply reply, int status, String code) {
    assertThat(reply.expect(status).json().at("/error/code").asString()).isEqualTo(code);
    assertThat(reply.header("X-Request-Id")).contains(reply.text("requestId"));
  }
}
