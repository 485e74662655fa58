package org.baseline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.system.Flow.quantity;
import static org.baseline.system.LocalProvider.person;
import static org.baseline.system.LocalProvider.with;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Database;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;
import org.baseline.operations.Backup;
import org.baseline.operations.Restore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * A node as a company would run it: on a small heap, with limits of its own and a sign-in provider.
 * A start is costly, so the tests share one, and the last but one stops the node and restores it.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionIT {
  private static final int HEAP_MIB = 384;
  private static final int RATE = 20;
  private static final int MOST_QUEUED = 3;

  private static final Map<String, String> OPEN_SIGN_UP = Map.of("BASELINE_SIGNUP", "open");
  private static final MirrorRpc CLAIMS_RPC = new MirrorRpc(TestNetwork.chain().url());

  @AutoClose private static final LocalProvider PROVIDER = new LocalProvider();
  @TempDir static Path scratch;

  private static Party maker;
  private static Party buyer;
  private static String workgroupId;
  private static Flow workflow;

  @BeforeAll
  static void start() {
    Node node = TestNetwork.provision("production");
    var settings =
        new HashMap<>(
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
    settings.putAll(PROVIDER.settingsFor(node));
    node.with(settings).launch();
    buyer = TestNetwork.buyer().newOrganization("Partner");
    maker = TestNetwork.extraNode("production", settings);
    workgroupId = TestNetwork.newWorkgroup("Production", maker, buyer).id();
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
  void nodeIsNotReadyWhileAServiceIsOutAndStaysAlive() {
    ApiClient root = maker.anonymous().root();
    Map.of(
            "chain",
            TestNetwork.chain(),
            "NATS",
            TestNetwork.nats(),
            "database",
            TestNetwork.postgres())
        .forEach(
            (word, service) -> {
              service.stop();
              try {
                Waiting.eventually(
                    () -> assertThat(root.get("/status").toString()).contains(" 503 ", word));
                root.get("/status/live").expect(204);
                assertThat(Metrics.of(maker.node()).value("baseline_ready")).isZero();
              } finally {
                service.ensureRunning();
              }
              Stream.of(maker, buyer).forEach(party -> party.node().ensureRunning());
            });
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
    Step bulk = new Step("bulk", lines).rule("lines.all(l, l.quantity > 0)");
    Flow draft = Flow.draft(workgroupId, List.of(maker), bulk);

    assertRefused(maker.api().post(draft.path() + "/deploy"), 422, "131068 constraints");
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
    Ledger.Mined token = Ledger.token(Collections.nCopies(100, BigDecimal.ONE));
    CLAIMS_RPC.slowDown(Duration.ofMillis(20));

    Reply queued = ClaimDraft.concentration(token).on("mirror").submit(maker).expect(202);

    JsonNode outcome = ClaimDraft.outcome(maker, queued);
    assertThat(outcome.path("status").asString()).isEqualTo("FAILED");
    assertThat(outcome.at("/error/code").asString()).isEqualTo("CONSTRUCTION_TIMEOUT");
    assertThat(outcome.at("/error/message").asString()).contains("within 1 s");
    assertThat(outcome.path("evaluationIds")).isEmpty();
  }

  @Test
  void invitedAuditorCannotFoundAnOrganization() {
    ApiClient auditor =
        signUp("reader@maker.example", Map.of("invitation_token", invite("reader@maker.example")));

    assertRefused(auditor.post("/organizations", Map.of("name", "Own")), 403, "only an admin");
  }

  @Test
  void invitedPersonSignsInThroughTheProviderWithTheInvitedRole() {
    invite("new@maker.example");
    var visitor = new Visitor(maker.node());
    PROVIDER.user = person("subject-1", "New@maker.example");

    assertThat(maker.anonymous().get("/session/provider").text("name")).isEqualTo("Company login");
    assertThat(visitor.signIn()).isEqualTo("/console/");

    Reply session = visitor.session().expect(200);
    assertThat(session.text("organization_id")).isEqualTo(maker.organizationId());
    assertThat(session.text("role")).isEqualTo("auditor");
    maker.anonymous().withToken(session.text("access_token")).get(workflow.path()).expect(200);

    // From now on it is the subject that counts, and not the address.
    PROVIDER.user = person("subject-1", "renamed@maker.example");
    visitor.signIn();
    assertThat(visitor.session().json().at("/user/id")).isEqualTo(session.json().at("/user/id"));
    assertTurnedBack(person("subject-2", "new@maker.example"), "no_account");
  }

  @Test
  void accountThatTheProviderTakesOverLosesItsPassword() {
    var login = Map.of("email", "old@maker.example", "password", "a long passphrase");
    var signUp = new HashMap<>(login);
    signUp.put("invitation_token", invite("old@maker.example"));
    String userId = maker.anonymous().post("/users", signUp).expect(201).id();
    String token =
        maker
            .anonymous()
            .post("/authenticate", login)
            .expect(201)
            .json()
            .at("/token/access_token")
            .asString();
    var visitor = new Visitor(maker.node());
    PROVIDER.user = person("subject-3", "old@maker.example");
    PROVIDER.terse = true;

    visitor.signIn();

    PROVIDER.terse = false;
    assertThat(visitor.session().expect(200).json().at("/user/id").asString()).isEqualTo(userId);
    maker.anonymous().post("/authenticate", login).expect(401);
    maker.anonymous().withToken(token).get("/organizations").expect(401);
  }

  @Test
  void signInThatIsNotGenuineOpensNoSession() {
    invite("wary@maker.example");
    Map<String, Object> wary = person("subject-4", "wary@maker.example");

    assertTurnedBack(Map.of(), "denied");
    assertTurnedBack(person("subject-5", "uninvited@maker.example"), "no_account");
    assertTurnedBack(with(wary, "email_verified", false), "no_account");
    assertTurnedBack(with(wary, "aud", "another-client"), "failed");
    assertTurnedBack(with(wary, "iss", "https://another.example"), "failed");
    assertTurnedBack(with(wary, "nonce", "of another sign-in"), "failed");
    assertTurnedBack(with(wary, "exp", 1), "failed");
    PROVIDER.forges = true;
    assertTurnedBack(wary, "failed");
    PROVIDER.forges = false;

    var first = new Visitor(maker.node());
    var second = new Visitor(maker.node());
    String firstsWayBack = first.setOut();
    String secondsWayBack = second.setOut();
    assertThat(second.comeBackTo(firstsWayBack)).endsWith("expired");
    assertThat(first.comeBackTo(firstsWayBack)).isEqualTo("/console/");
    // PKCE: a code is of no use in another browser, even under that browser's own state.
    String stolen = first.setOut().replaceFirst(".*&", "&");
    assertThat(second.comeBackTo(secondsWayBack.replaceFirst("&.*", stolen))).endsWith("failed");
    second.session().expect(204);
  }

  @Test
  @Order(Integer.MAX_VALUE - 1)
  void nodeStopsGracefullyAndOnceRestoredCatchesUpWithItsPartner() throws Exception {
    Flow older = workflow.start();
    older.await(older.agree(maker, "order", quantity(1)), "final");
    Path backup = scratch.resolve("backup.zip");
    Instant takenAt = Backup.take(maker.node().database().source(), backup).takenAt();
    older.agree(maker, "order", quantity(2));
    older.await(older.agree(buyer, "order", quantity(3)), "final");
    Flow newer = workflow.start();
    newer.await(newer.agree(buyer, "order", quantity(7)), "final");

    stopWhileAStepIsBeingExecuted();
    restartFrom(backup);

    assertThat(older.executions(maker)).hasSize(1);
    maker.api().get(newer.path()).expect(404);
    // On its stale state this obeys the rule. The partner does not sign it, so there is no fork.
    String stale = older.execute(maker, "order", quantity(2)).expect(201).id();

    maker.api().post("/catch-up", Map.of("since", takenAt.toString())).expect(202);

    assertThat(older.among(maker).await(stale, "rejected").path("reason").asString())
        .contains("quantity > previous.quantity");
    older.await(older.agree(maker, "order", quantity(4)), "final");
    Waiting.eventually(
        () -> assertThat(newer.finalSteps(maker)).hasSize(1).isEqualTo(newer.finalSteps(buyer)));
    Waiting.eventually(
        () -> assertThat(older.finalSteps(maker)).hasSize(4).isEqualTo(older.finalSteps(buyer)));
    assertThat(maker.api().get("/audit-log/verification").text("intact")).isEqualTo("true");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void withOpenSignUpAStrangerGetsAnAccountAndAnOrganizationButNoPartInOthers() {
    // The restored node has the setting, which saves a start unless this test runs alone.
    if (!maker.node().settings().entrySet().containsAll(OPEN_SIGN_UP.entrySet())) {
      maker.restart(OPEN_SIGN_UP);
    }

    ApiClient stranger = signUp("stranger@elsewhere.example", Map.of());
    assertThat(stranger.get("/organizations").expect(200).list()).isEmpty();
    String own = stranger.post("/organizations", Map.of("name", "Elsewhere")).expect(201).id();

    stranger.post("/tokens", Map.of("organization_id", own, "role", "admin")).expect(201);
    assertThat(stranger.post("/tokens", Map.of("organization_id", maker.organizationId())).status())
        .isIn(403, 404);
    PROVIDER.user = person("subject-6", "passer-by@elsewhere.example");
    assertThat(new Visitor(maker.node()).signIn()).isEqualTo("/console/");
  }

  /** A lock holds the request in the node until the node has begun to stop. */
  private static void stopWhileAStepIsBeingExecuted() throws Exception {
    Flow instance = workflow.start();
    String step = instance.pathOf(maker, "order") + "/execute";
    CompletableFuture<Reply> answer;
    try (var connection = maker.node().database().connect();
        var lock =
            connection.prepareStatement("select from instance where id = ?::uuid for update")) {
      connection.setAutoCommit(false);
      lock.setString(1, instance.id());
      lock.execute();
      answer =
          CompletableFuture.supplyAsync(
              () -> maker.api().post(step, Map.of("object", quantity(1))));
      String blocked =
          "select pid from pg_stat_activity where datname = current_database() and wait_event = 'transactionid' and query ilike '%from instance%'";
      Waiting.until(() -> maker.sql(blocked), sessions -> !sessions.isEmpty());

      ProcessHandle.of(maker.node().pid().orElseThrow()).orElseThrow().destroy();

      Waiting.eventually(
          () -> assertRefused(maker.anonymous().root().get("/status"), 503, "stopping"));
      assertRefused(maker.api().get("/vaults"), 503, "stopping");
      maker.anonymous().root().get("/status/live").expect(204);
    }
    assertThat(answer.get().expect(201).text("proof")).isNotBlank();
    Waiting.until(maker.node()::isRunning, running -> !running);
    assertThat(Files.readString(maker.node().log())).contains("0 requests and jobs are unfinished");
  }

  private static void restartFrom(Path backup) throws IOException {
    Database fresh = TestNetwork.postgres().database("restored");
    Path damaged = Files.copy(backup, scratch.resolve("damaged.zip"));
    try (var zip = FileSystems.newFileSystem(damaged)) {
      Path vaults = zip.getPath("tables/vaults.copy");
      Files.write(vaults, Files.readAllLines(vaults).stream().skip(1).toList());
    }
    assertThatThrownBy(() -> Restore.from(damaged, fresh.source()))
        .hasMessageContaining("vaults does not match");
    assertThatThrownBy(() -> Restore.from(backup, maker.node().database().source()))
        .hasMessageContaining("already");

    Restore.from(backup, fresh.source());

    Node node =
        maker
            .node()
            .with(OPEN_SIGN_UP)
            .with(
                Map.of(
                    "BASELINE_DB_URL",
                    fresh.url(),
                    "BASELINE_DB_USER",
                    fresh.user(),
                    "BASELINE_DB_PASSWORD",
                    fresh.password()));
    node.ensureRunning();
    maker = new Party(node, maker.member());
  }

  /** Gives a client of the new user, scoped to no organization. */
  private static ApiClient signUp(String email, Map<String, String> more) {
    var login = Map.of("email", email, "password", "a long passphrase");
    var account = new HashMap<>(login);
    account.putAll(more);
    maker.anonymous().post("/users", account).expect(201);
    JsonNode session = maker.anonymous().post("/authenticate", login).expect(201).json();
    return maker.anonymous().withToken(session.at("/token/access_token").asString());
  }

  /** Gives the invitation's token. */
  private static String invite(String email) {
    var invitation =
        Map.of("email", email, "role", "auditor", "organization_id", maker.organizationId());
    maker.api().post("/invitations", invitation).expect(204);
    return maker
        .api()
        .get("/organizations/" + maker.organizationId() + "/invitations")
        .list()
        .getFirst()
        .path("token")
        .asString();
  }

  private static void assertTurnedBack(Map<String, Object> claims, String reason) {
    var visitor = new Visitor(maker.node());
    PROVIDER.user = claims;
    assertThat(visitor.signIn()).as(claims.toString()).isEqualTo("/console/#sign-in=" + reason);
    visitor.session().expect(204);
  }

  private static void assertRefused(Reply reply, int status, String words) {
    assertThat(reply.expect(status).text("message")).contains(words);
  }

  private static String list(String item, int length) {
    return "[" + String.join(",", Collections.nCopies(length, item)) + "]";
  }
}
