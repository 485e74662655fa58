package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Application;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Ports;
import org.baseline.platform.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built command, with real servers. */
class CommandIT {
  private static final Pattern ROOT = Pattern.compile("(?m)^ +\\w+ +(0x\\p{XDigit}{64})$");

  private Path scratch;

  @BeforeEach
  void useAPathWithASpace(@TempDir Path temporary) throws IOException {
    scratch = Files.createDirectory(temporary.resolve("with space"));
  }

  @Test
  @Tag("slow")
  void demoTellsItsStoryAndLeavesNothingBehind() throws IOException {
    try (var demo = new Launch(scratch, "demo")) {
      int status = demo.awaitExit();
      String story = demo.output();

      assertThat(status).as(story).isZero();
      assertThat(story)
          .containsSubsequence(
              "Buyer orders",
              "proved",
              "2 signatures",
              " gas",
              "leaf 0, on both nodes",
              "records the receipt",
              "leaf 1, on both nodes",
              "Supplier invoices all 100",
              "Refused",
              "quantity <= steps.receipt.quantity",
              "Supplier corrects",
              "leaf 2, on both nodes")
          .containsPattern("Refused.*100.*90");
      List<String> roots = ROOT.matcher(story).results().map(CommandIT::hash).toList();
      assertThat(roots)
          .hasSize(3)
          .containsOnly(roots.getFirst())
          .noneMatch(root -> root.matches("0x0+"));
      assertNothingIsLeftOf(demo);
    }
  }

  @Test
  @Tag("slow")
  void interruptedDemoLeavesNothingBehind() throws IOException {
    try (var demo = new Launch(scratch, "demo")) {
      demo.awaitProcess("java");

      demo.interrupt();

      assertThat(demo.awaitExit()).as(demo.output()).isEqualTo(128 + 15);
      assertNothingIsLeftOf(demo);
    }
  }

  @Test
  @Tag("slow")
  void secondUpStartsOnlyWhatIsMissingAndKeepsTheData() throws IOException {
    var network = new LocalNetwork(scratch, new Application(Launch.HOME));
    try {
      run(0, "up", "--orgs", "buyer", "--port", Integer.toString(Ports.free()));
      NetworkFile first = network.file().orElseThrow();
      assertThat(Files.getPosixFilePermissions(network.filePath()))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));

      network.postgres().kill();
      network.chain().stop();
      assertThat(run(3, "status"))
          .containsPattern("postgres .* stopped")
          .containsPattern("nats .* ready");
      run(0, "up");

      assertThat(network.file()).contains(first);
      Member buyer = first.nodes().getFirst();
      assertThat(buyer.api().get("/workgroups/" + first.workgroupId()).status()).isEqualTo(200);
      run(0, "status");
      applyAndCertify(buyer, first.chainRpc());
      claimAndVerify(buyer, first.chainRpc());
    } finally {
      run(0, "down");
    }
    assertThat(network.servers()).hasSize(4).noneMatch(server -> server.isRunning());
  }

  @Test
  void serveNamesTheSettingsThatItLacks() throws IOException {
    try (var serve = new Launch(scratch, "serve", "--port", Integer.toString(Ports.free()))) {
      assertThat(serve.awaitExit()).isEqualTo(1);
      assertThat(serve.output()).hasLineCount(1).contains("BASELINE_DB_URL", "BASELINE_MASTER_KEY");
    }
  }

  /** A part of the test above, since a network is costly. */
  private void applyAndCertify(Member buyer, String chainRpc) throws IOException {
    String workflow =
        """
        name: "Count\\e[2J"
        version: 1.0.0
        steps:
          - {name: count, fields: {items: integer}, rules: [items > 0]}
        """;
    String file = Files.writeString(scratch.resolveSibling("count.yaml"), workflow).toString();
    String applied = run(0, "apply", file, "--org", "buyer");
    String id = applied.replaceFirst("(?s).*workflow +(\\S+).*", "$1");
    String instanceId = buyer.api().post("/workflows", Map.of("workflow_id", id)).expect(201).id();
    var instance = new DemoWorkflow(instanceId, List.of(buyer));
    String execution =
        instance.execute(buyer, "count", Json.tree("{\"items\": 3}")).expect(201).id();
    instance.await(execution, "anchored", "final");

    String certificate =
        buyer.api().get("/workflows/" + instanceId + "/certificate").expect(200).body();
    Path saved = Files.writeString(scratch.resolveSibling("certificate.json"), certificate);
    assertThat(run(0, List.of("verify", saved.toString(), "--rpc", chainRpc)))
        .startsWith("The certificate is valid.")
        .contains("Count\\u001b[2J", "items > 0", "the Shield had that root");
    Files.writeString(saved, certificate.replace("items > 0", "items > 9"));
    assertThat(run(1, List.of("verify", saved.toString()))).contains("NOT valid");
  }

  private void claimAndVerify(Member buyer, String chainRpc) throws IOException {
    String claim =
        """
        {"schemaVersion": "1.0.0", "predicate": "transaction_included", "statement": "It is there.",
         "subject": {"subjectId": "t", "type": "TX", "chain": "local", "displayName": "T",
                     "ref": {"txHash": "0x%s"}},
         "context": {"chain": "local", "blockFrom": 0, "blockTo": 1}}
        """
            .formatted("11".repeat(32));
    ApiClient api = buyer.api().root();
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> api.post("/v1/claims", claim).status() == 201);
    String path = "/v1/verification-objects/" + api.post("/v1/claims", claim).text("voId");
    String object =
        await()
            .atMost(Duration.ofMinutes(2))
            .until(() -> api.get(path).body(), body -> body.contains("\"ANCHORED\""));

    Path saved = Files.writeString(scratch.resolveSibling("object.json"), object);
    assertThat(run(0, List.of("verify", saved.toString(), "--rpc", chainRpc, "--replay", chainRpc)))
        .startsWith("The object is intact.")
        .contains("Holds: false", "Anchored on chain 31337", "with the same result");
    Files.writeString(saved, object.replace("\"holds\":false", "\"holds\":true"));
    assertThat(run(1, List.of("verify", saved.toString()))).contains("NOT valid");
  }

  private String run(int expectedStatus, String command, String... options) throws IOException {
    var arguments = new ArrayList<>(List.of(command, "--data", scratch.toString()));
    arguments.addAll(List.of(options));
    return run(expectedStatus, arguments);
  }

  private String run(int expectedStatus, List<String> arguments) throws IOException {
    try (var launch = new Launch(scratch.getParent(), arguments.toArray(String[]::new))) {
      int status = launch.awaitExit();
      assertThat(status).as(launch.output()).isEqualTo(expectedStatus);
      return launch.output();
    }
  }

  private void assertNothingIsLeftOf(Launch launch) {
    assertThat(launch.started()).hasSizeGreaterThan(3).noneMatch(ProcessHandle::isAlive);
    assertThat(scratch).isEmptyDirectory();
  }

  private static String hash(MatchResult line) {
    return line.group(1);
  }
}
