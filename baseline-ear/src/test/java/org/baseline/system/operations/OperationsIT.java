package org.baseline.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.system.support.Crowd;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What an operator and an auditor see of a node that runs with the usual settings. */
class OperationsIT {
  private static Party party;

  @BeforeAll
  static void foundOrganization() {
    party = TestNetwork.buyer().newOrganization("Audited");
  }

  @Test
  void metricsTakeTheOperatorsTokenAndNoOther() {
    ApiClient root = party.anonymous().root();

    assertThat(root.get("/metrics").status()).isEqualTo(401);
    assertThat(party.api().root().get("/metrics").status()).isEqualTo(401);
    assertThat(Metrics.of(party.node()).series())
        .containsEntry("baseline_ready", 1.0)
        .containsKeys(
            "baseline_proving_seconds_count",
            "baseline_jobs_due{lane=\"slow\"}",
            "baseline_executions_open{phase=\"queued\"}",
            "baseline_inbox_messages",
            "baseline_outbox_age_seconds",
            "baseline_chain_lag_blocks",
            "baseline_chain_head_age_seconds",
            "baseline_chain_transactions_pending");
  }

  @Test
  void deadLetterShowsInTheMetricsUntilItIsDiscarded() {
    UUID id = UUID.randomUUID();
    party.sql(
        "insert into dead_letters values (?, ?::uuid, null, 'JOB', 'test', null, 'a test', '', now())",
        id,
        party.organizationId());
    double with = Metrics.of(party.node()).value("baseline_dead_letters");

    party.api().delete("/dead-letters/" + id).expect(204);

    assertThat(with).isPositive();
    Waiting.eventually(
        () ->
            assertThat(Metrics.of(party.node()).value("baseline_dead_letters"))
                .isEqualTo(
                    Double.valueOf(party.sql("select count(*) from dead_letters").getFirst())));
  }

  @Test
  void logHasEachRequestUnderItsIdAndNeitherSecretsNorRecords() throws IOException {
    String id = "proxy-" + UUID.randomUUID();
    ApiClient api = party.api().withHeader("X-Request-Id", id);
    api.post("/entities/ORDER-4711", "{\"total\": \"PRIVATE-SUM\" oops").expect(422);
    party
        .anonymous()
        .post(
            "/authenticate", Map.of("email", "nobody@private.example", "password", "PRIVATE-WORD"))
        .expect(401);
    Reply missing = api.get("/entities/ORDER-4711?Search=PRIVATE-NAME").expect(404);

    assertThat(missing.headers().allValues("X-Request-Id")).containsExactly(id);
    assertThat(missing.text("request_id")).isEqualTo(id);
    Waiting.eventually(
        () ->
            assertThat(Files.readString(party.node().log()))
                .containsPattern(
                    "request=%s GET /api/v1/entities/\\{id} status=404 ms=\\d+ organization=%s"
                        .formatted(id, party.organizationId())));
    List<String> secrets =
        Stream.of(Setting.values())
            .filter(Setting::isSecret)
            .map(setting -> party.node().settings().get(setting.variable()))
            .filter(Objects::nonNull)
            .toList();
    assertThat(secrets).hasSizeGreaterThan(5);
    assertThat(Files.readString(party.node().log()))
        .doesNotContain("ORDER-4711", "PRIVATE-", "private.example", party.member().token())
        .doesNotContain(secrets);
    assertThat(
            party
                .api()
                .withHeader("X-Request-Id", "no good")
                .get("/audit-log")
                .header("X-Request-Id"))
        .hasValueSatisfying(own -> assertThat(UUID.fromString(own)).isNotNull());
  }

  @Test
  void auditLogHasChangesRefusalsAndReadSecretsButNoOtherReads() {
    Party own = party.newOrganization("Watched");
    ApiClient auditor = own.as("auditor");
    Reply created = own.api().post("/vaults", Map.of("name", "Safe")).expect(201);
    String secrets = "/vaults/" + created.id() + "/secrets";
    String secret =
        secrets
            + "/"
            + own.api()
                .post(secrets, Map.of("name", "a", "type", "b", "value", "c"))
                .expect(201)
                .id();
    own.api().get(secrets).expect(200);
    own.api().get(secret).expect(200);
    auditor.delete(secret).expect(403);

    List<JsonNode> log = auditor.get("/audit-log").expect(200).list().reversed();

    assertThat(log)
        .extracting(
            entry ->
                field(entry, "method") + " " + field(entry, "path") + " " + field(entry, "status"))
        .containsExactly(
            "POST /api/v1/tokens 201",
            "POST /api/v1/tokens 201",
            "POST /api/v1/vaults 201",
            "POST /api/v1" + secrets + " 201",
            "GET /api/v1" + secret + " 200",
            "DELETE /api/v1" + secret + " 403");
    assertThat(field(log.get(2), "created_id")).isEqualTo(created.id());
    assertThat(created.header("X-Request-Id")).contains(field(log.get(2), "request_id"));
    assertThat(field(own.user().get("/audit-log").list().getFirst(), "path"))
        .isEqualTo("/api/v1/authenticate");
    String previous = "0".repeat(64);
    for (JsonNode entry : log) {
      assertThat(field(entry, "hash")).isEqualTo(hashAsTheManualSays(own, previous, entry));
      previous = field(entry, "hash");
    }
  }

  @Test
  void auditLogStaysOneChainUnderConcurrentRequestsAndShowsTampering() {
    Party own = party.newOrganization("Tampered");
    Crowd.send(8, 24, i -> own.api().post("/vaults", Map.of("name", "v" + i)).expect(201));
    Reply sound = own.api().get("/audit-log/verification").expect(200);
    assertThat(sound.text("intact")).isEqualTo("true");
    assertThat(sound.text("entries")).isEqualTo("25");
    String noted = "/audit-log/verification?hash=" + sound.text("head");
    assertThat(own.api().get(noted).text("intact")).isEqualTo("true");

    tamper(own, "delete from audit_log", 25);
    assertThat(own.api().get(noted).text("problem")).contains("cut short");
    tamper(own, "delete from audit_log", 9);
    assertThat(own.api().get(noted).text("problem")).isEqualTo("entry 9 is missing");
    tamper(own, "update audit_log set status = 403", 4);
    assertThat(own.api().get(noted).text("problem")).isEqualTo("entry 4 has been changed");
    assertThat(party.api().get("/audit-log/verification").text("intact")).isEqualTo("true");
  }

  private static void tamper(Party owner, String statement, int position) {
    owner.sql(
        statement + " where owner_id = ?::uuid and position = ?", owner.organizationId(), position);
  }

  private static String hashAsTheManualSays(Party owner, String previous, JsonNode entry) {
    return Sha256.hex(
        Stream.concat(
                Stream.of("baseline-audit/1", owner.organizationId(), previous),
                Stream.of(
                        "position",
                        "at",
                        "user_id",
                        "credential_id",
                        "method",
                        "path",
                        "status",
                        "created_id",
                        "request_id")
                    .map(name -> field(entry, name)))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  private static String field(JsonNode entry, String name) {
    return entry.path(name).isNull() ? "" : entry.path(name).asString();
  }
}
