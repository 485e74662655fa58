package org.baseline.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Refusals.assertRefused;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Mined;
import org.baseline.localnet.Reply;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.Crowd;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Ledger;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.MirrorRpc;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

/** A node on a small heap, with limits of its own that a test can reach. */
@Tag("slow")
@Isolated("A starved client cannot reach a rate limit")
class LimitsIT {
  private static final int HEAP_MIB = 384;
  private static final int RATE = 20;
  private static final int MOST_QUEUED = 3;

  private static final MirrorRpc CLAIMS_RPC = new MirrorRpc(TestNetwork.chain().url());

  private static Party maker;
  private static Party buyer;
  private static String workgroupId;
  private static Flow workflow;

  @BeforeAll
  static void start() {
    buyer = TestNetwork.buyer().newOrganization("Partner");
    maker =
        TestNetwork.extraNode(
            "limits",
            Map.of(
                "_JAVA_OPTIONS",
                "-Xmx" + HEAP_MIB + "m",
                "BASELINE_API_REQUESTS_PER_SECOND",
                Integer.toString(RATE),
                "BASELINE_WORKFLOW_MAX_QUEUED",
                Integer.toString(MOST_QUEUED),
                "BASELINE_CLAIMS_CHAINS",
                "mirror=" + CLAIMS_RPC.url(),
                "BASELINE_CLAIMS_TIMEOUT",
                "PT1S"));
    workgroupId = TestNetwork.newWorkgroup("Limits", maker, buyer).id();
    workflow =
        Flow.draft(
                workgroupId,
                List.of(maker, buyer),
                Step.counting("order").repeatable().rule("quantity > previous.quantity"),
                Step.counting("change").repeatable().approvedByHand())
            .deploy();
  }

  @AfterAll
  static void stop() {
    maker.node().close();
  }

  @Test
  void bodyPastALimitIsRefusedByThatLimit() {
    ApiClient api = maker.api();
    byte[] huge = new byte[64 << 20];

    assertRefused(api.post("/vaults", huge), 413, "4194304 bytes");
    assertRefused(
        api.post("/vaults", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge))),
        413,
        "4194304 bytes");
    assertRefused(maker.anonymous().post("/authenticate", " ".repeat(32_769)), 413, "32768 bytes");
    assertRefused(
        api.post("/vaults", "{\"a\": " + "[".repeat(64) + "]".repeat(64) + "}"), 422, "64 levels");
    assertRefused(
        api.post("/vaults", "{\"a\": " + list("0", 100_001) + "}"),
        422,
        "a must have at most 100000 items");
    assertRefused(
        api.post("/vaults", "{\"a\": " + list(list("0", 100_000), 5) + "}"), 413, "500000 values");
    api.post("/vaults", "{\"name\": \"Long\", \"a\": " + list("0", 100_000) + "}").expect(201);
  }

  @Test
  void costliestBodiesAllAtOnceDoNotExhaustTheHeap() {
    String costly = "{\"a\": " + list(list("{\"a\":{}}", 49_000), 5) + "}" + " ".repeat(1_900_000);
    assertThat(Metrics.of(maker.node()).value("baseline_heap_max_bytes"))
        .isLessThanOrEqualTo(HEAP_MIB << 20);

    List<Reply> replies = Crowd.send(16, 16, _ -> maker.api().post("/vaults", costly));

    assertThat(replies).extracting(Reply::status).contains(422).isSubsetOf(422, 429);
    assertThat(replies)
        .filteredOn(reply -> reply.status() == 422)
        .allMatch(reply -> reply.body().contains("name is required"));
    maker.anonymous().root().get("/status").expect(204);
  }

  @Test
  void ruleThatNeedsTooLargeACircuitIsRefused() {
    String lines =
        """
        [{"name": "lines", "type": "list", "max_items": 10000,
          "fields": [{"name": "quantity", "type": "integer"}]}]
        """;
    Flow draft = Flow.draft(workgroupId, List.of(maker), new Step("bulk", lines));
    String rules = draft.pathOf(maker, "bulk") + "/constraints";
    String rule = "{\"expression\": \"lines.all(l, l.quantity > 0)\"}";

    assertRefused(maker.api().post(rules, rule), 422, "131068 constraints");
  }

  @Test
  void organizationThatFloodsTheNodeIsSlowedAndNoOtherIs() {
    Party hasty = maker.newOrganization("Hasty");

    Reply refused =
        Waiting.until(
                () ->
                    Crowd.send(8, 5 * RATE, _ -> hasty.api().get("/vaults")).stream()
                        .filter(reply -> reply.status() != 200)
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();

    assertRefused(refused, 429, RATE + " requests a second");
    assertThat(refused.header("Retry-After")).contains("1");
    maker.api().get("/vaults").expect(200);
    Waiting.until(() -> hasty.api().get("/vaults").status(), status -> status == 200);
  }

  @Test
  void fullQueueRefusesMoreRecordsUntilItMoves() {
    Flow instance = workflow.start();
    instance.agree(maker, "order", quantity(1));
    String held = instance.execute(maker, "change", quantity(0)).expect(201).id();
    var message =
        Map.of(
            "id", "PO-1", "baseline_id", instance.id(), "type", "change", "payload", quantity(1));
    for (int i = 0; i < MOST_QUEUED; i++) {
      maker.api().post("/protocol_messages", message).expect(202);
    }

    assertRefused(maker.api().post("/protocol_messages", message), 429, "3 records already wait");
    assertThat(instance.executions(maker)).hasSize(2 + MOST_QUEUED);
    Metrics metrics = Metrics.of(maker.node());
    assertThat(metrics.value("baseline_executions_open{phase=\"queued\"}")).isEqualTo(MOST_QUEUED);
    assertThat(metrics.value("baseline_proving_seconds_count")).isGreaterThanOrEqualTo(2);

    instance.await(held, "proposed");
    assertThat(buyer.api().post(instance.path() + "/executions/" + held + "/approve").status())
        .isLessThan(300);
    Waiting.until(
        () -> maker.api().post("/protocol_messages", message).status(), status -> status == 202);
    Waiting.eventually(() -> assertThat(instance.executions(buyer)).hasSize(3));
  }

  @Test
  void queuedClaimWhoseEvidenceComesTooSlowlyFails() {
    // A hundred holders are more than a request waits for, and at this pace take two seconds.
    Mined token = Ledger.token(Collections.nCopies(100, BigDecimal.ONE));
    CLAIMS_RPC.slowDown(Duration.ofMillis(20));

    Reply queued = ClaimDraft.concentration(token).on("mirror").submit(maker).expect(202);

    JsonNode outcome = ClaimDraft.outcome(maker, queued);
    assertThat(outcome.path("status").asString()).isEqualTo("FAILED");
    assertThat(outcome.at("/error/code").asString()).isEqualTo("CONSTRUCTION_TIMEOUT");
    assertThat(outcome.at("/error/message").asString()).contains("within 1 s");
    assertThat(outcome.path("evaluationIds")).isEmpty();
  }

  private static String list(String item, int length) {
    return "[" + String.join(",", Collections.nCopies(length, item)) + "]";
  }
}
