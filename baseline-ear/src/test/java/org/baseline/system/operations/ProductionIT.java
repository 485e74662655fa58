package org.baseline.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Database;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;
import org.baseline.operations.Backup;
import org.baseline.operations.Restore;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A node through outages, a stop and a restore. The last test leaves it on another database. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@OnTheSecondNetwork
class ProductionIT {
  @TempDir static Path scratch;

  private static Party maker;
  private static Party buyer;
  private static Flow workflow;

  @BeforeAll
  static void start() {
    buyer = TestNetwork.buyer().newOrganization("Partner");
    maker = TestNetwork.extraNode("production", Map.of());
    workflow =
        Flow.draft(
                TestNetwork.newWorkgroup("Production", maker, buyer).id(),
                List.of(maker, buyer),
                Step.counting("order").repeatable().rule("quantity > previous.quantity"))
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
  @Order(Integer.MAX_VALUE)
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
}
