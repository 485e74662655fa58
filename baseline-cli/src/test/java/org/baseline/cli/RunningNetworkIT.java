package org.baseline.cli;

import static java.util.function.Predicate.not;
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
import java.util.regex.Pattern;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Application;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Node;
import org.baseline.localnet.Ports;
import org.baseline.localnet.Reply;
import org.baseline.localnet.Workgroup;
import org.baseline.platform.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The built command on one local network, which these tests share since it is costly. */
@Tag("slow")
@TestInstance(Lifecycle.PER_CLASS)
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("second network")
class RunningNetworkIT {
  private static final Duration LIMIT = Duration.ofMinutes(3);
  private static final Pattern FAILURE =
      Pattern.compile("(?s) SEVERE org\\.baseline.*?(?=\n\\d{4}-|\\z)");
  private static final String MAPPING =
      """
      {"EntityType.ID": "order", "ImportMode": "U", "GroupBy": ["no such column"],
       "DataSchema": {"Key": "root", "Type": "Structure", "Structure": [
         {"Key": "id", "Type": "String"},
         {"Key": "lines", "Type": "Structure", "IsArray": true,
          "Structure": [{"Key": "items", "Type": "Integer"}]}]},
       "DataMapping": {"Connections": [
         {"Left": {"Panel": "left", "Path": "order", "Key": "out"},
          "Right": {"Panel": "right", "Path": "id", "Key": "in"}, "IsForeignKey": true},
         {"Left": {"Panel": "left", "Path": "lines[]/qty", "Key": "out"},
          "Right": {"Panel": "right", "Path": "lines[]/items", "Key": "in"}}]}}
      """;

  private Path files;
  private LocalNetwork network;
  private Member buyer;

  @BeforeAll
  void up(@TempDir Path temporary) throws IOException {
    files = temporary;
    network = new LocalNetwork(temporary.resolve("with space"), new Application(Launch.HOME));
    run(0, "up", "--orgs", "buyer", "--port", Integer.toString(Ports.free()));
    buyer = network.file().orElseThrow().nodes().getFirst();
  }

  @AfterAll
  void down() throws IOException {
    run(0, "down");
    assertThat(network.servers()).hasSize(4).noneMatch(server -> server.isRunning());
  }

  @Test
  void secondUpStartsOnlyWhatIsMissingAndKeepsTheData() throws IOException {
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
    assertThat(buyer.api().get("/workgroups/" + first.workgroupId()).status()).isEqualTo(200);
    run(0, "status");
    applyAndCertify(first.chainRpc());
    claimAndVerify(first.chainRpc());
  }

  @Test
  void importIsRehearsedThenSkipsARefusedRowAndAddsNothingTwice() throws IOException {
    String rows = "doc,order,qty\n7,A,1\n8,B,ten\n7,,2\n";
    String refusal = "orders.csv:3: qty: \"ten\" is not a number";

    assertThat(importing(3, rows, "--mode=U+A", "--dry-run"))
        .contains(refusal, "Dry run, nothing changed. 3 rows into order: 1 added, 1 refused.");
    assertThat(importing(1, rows, "--mode=U+A")).contains(refusal).doesNotContain("1 added");
    assertThat(importing(3, rows, "--skip-failed-rows")).contains("1 skipped, 1 refused.");
    assertThat(entities()).isEmpty();

    assertThat(importing(3, rows, "--mode=U+A", "--skip-failed-rows"))
        .contains(refusal, "3 rows into order: 1 added, 1 refused.");
    assertThat(importing(3, rows, "--mode=U+A", "--skip-failed-rows"))
        .contains("3 rows into order: 1 unchanged, 1 refused.");
    assertThat(entities())
        .extracting(entity -> entity.path("lines"))
        .containsExactly(Json.tree("[{\"items\": 1}, {\"items\": 2}]"));
  }

  @Test
  void importIntoAStepReplacesTheTargetOfTheFileAndWaitsForFinality() throws IOException {
    apply(
        """
        name: Ordering
        version: 1.0.0
        steps:
          - name: ordering
            key: id
            fields: {id: string, lines: {type: list, max_items: 2, fields: {items: integer}}}
        """);

    assertThat(importing(0, "doc,order,qty\n9,C,5\n", "--step=ordering", "--mode=U+A"))
        .contains("1 row into ordering: 1 added.", "In the workflow: 1 final.");
    assertReconcileTellsByItsExitCodeWhetherAnythingDiffers();
  }

  private void assertReconcileTellsByItsExitCodeWhetherAnythingDiffers() throws IOException {
    String step = "--step=ordering";
    assertThat(mapping("reconcile", 0, "doc,order,qty\n9,C,5\n", step, "--to=json"))
        .contains(
            "\"Version\":1", "Records: 1 in the files, 1 agreed, 1 equal.", "Nothing differs.");
    assertThat(mapping("reconcile", 3, "doc,order,qty\n9,C,6\n8,Zoë,1\n", step))
        .contains(
            "differs,C,1,lines/items,6,5,orders.csv,2,",
            "only_there,Zoë,",
            "Differences: 2 (1 only there, 0 only here, 1 in a field, 0 unreadable).");
    assertThat(mapping("reconcile", 1, "doc,order,qty\n9,C,5\n", step, "--since=May"))
        .contains("Since must be a day");
  }

  /** Both companies are on the one node here; the system tests have them on two. */
  @Test
  void factoringExampleSellsAnInvoiceOnce() throws IOException {
    Node node = network.nodes().getFirst();
    Member maker = Member.found("supplier", node);
    Member customer = Member.found("buyer", node);
    var companies =
        new NetworkFile(
            network.file().orElseThrow().chainRpc(),
            "",
            Workgroup.found("Factoring", customer).admit(List.of(maker)).id(),
            List.of(customer, maker));
    Path described = Files.writeString(files.resolve("factoring.json"), Json.write(companies));

    try (var play = Launch.ofExample(files, "factoring/play", described.toString())) {
      assertThat(play.awaitExit()).as(play.output() + failuresInTheLog()).isZero();
      assertThat(play.output())
          .containsSubsequence(
              "The exit proof is valid.",
              "not minted, and so not sold",
              "First Bank asks steps.invoice.total >= 10000",
              "The statement is true.",
              "The exit proof is valid.",
              "SOLD, and held by 0xa1a1",
              "The exit proof is valid, but the receivable is SOLD.",
              "The node refuses too",
              "The buyer pays 0xa1a1",
              "The answer is OUTDATED",
              "NOT CONFIRMED as the head")
          .doesNotContain("12480", "Gearboxes");
    }
  }

  /** If the nonce of the lost transaction is spent, the step must go in a new one. */
  @ParameterizedTest(name = "its nonce is spent: {0}")
  @ValueSource(booleans = {false, true})
  void finalStepThatAKilledChainLostIsAnchoredAgainOnce(boolean nonceIsSpent) throws IOException {
    DemoWorkflow workflow =
        apply(
            """
            name: Tally %s
            version: 1.0.0
            steps: [{name: tally, fields: {items: integer}}]
            """
                .formatted(nonceIsSpent));
    Anvil chain = network.chain();
    Path state = chain.folder().resolve("state.json");
    chain.stop();
    JsonNode earlier = Json.MAPPER.readTree(state);
    run(0, "up");
    DemoWorkflow instance = workflow.instantiate();
    JsonNode lost = tally(instance);
    JsonNode sent = chain.call("eth_getTransactionByHash", lost.path("tx_hash").asString());
    String payer = sent.path("from").asString();
    String shield = sent.path("to").asString();
    long nonce = Long.decode(sent.path("nonce").asString()) + (nonceIsSpent ? 1 : 0);

    chain.kill();
    earlier.required("accounts").required(payer).asObject().put("nonce", nonce);
    Json.MAPPER.writeValue(state, earlier);
    run(0, "up");

    String again =
        await().atMost(LIMIT).until(() -> leavesOf(shield), not(List::isEmpty)).getFirst();
    assertThat(again.equals(lost.path("tx_hash").asString())).isEqualTo(!nonceIsSpent);
    JsonNode next = tally(workflow.instantiate());
    assertThat(next.path("leaf_index").intValue()).isEqualTo(1);
    assertThat(leavesOf(shield)).containsExactly(again, next.path("tx_hash").asString());
    assertThat(Long.decode(chain.call("eth_getTransactionCount", payer, "latest").asString()))
        .as("the nonce, after one transaction for each step")
        .isEqualTo(nonce + 2);
    await()
        .atMost(LIMIT)
        .until(
            () -> instance.await(lost.path("id").asString(), "final").path("tx_hash").asString(),
            again::equals);
  }

  private JsonNode tally(DemoWorkflow instance) {
    Reply proposal = instance.execute(buyer, "tally", Json.tree("{\"items\": 3}")).expect(201);
    return instance.await(proposal.id(), "final");
  }

  /** The transaction of each, as the chain itself tells. */
  private List<String> leavesOf(String shield) {
    return network
        .chain()
        .call("eth_getLogs", Map.of("address", shield, "fromBlock", "0x0"))
        .valueStream()
        .map(log -> log.path("transactionHash").asString())
        .toList();
  }

  private String importing(int expectedStatus, String rows, String... options) throws IOException {
    return mapping("import", expectedStatus, rows, options);
  }

  private String mapping(String command, int expectedStatus, String rows, String... options)
      throws IOException {
    Path file = Files.writeString(files.resolve("orders.csv"), rows);
    Path mapping = Files.writeString(files.resolve("mapping.json"), MAPPING);
    var all = new ArrayList<>(List.of(file.toString(), "--mapping=" + mapping, "--group-by=doc"));
    all.addAll(List.of(options));
    return run(expectedStatus, command, all.toArray(String[]::new));
  }

  private List<JsonNode> entities() {
    return buyer
        .api()
        .get("/entities?Type=order")
        .expect(200)
        .json()
        .required("Items")
        .valueStream()
        .toList();
  }

  private DemoWorkflow apply(String workflow) throws IOException {
    Path file = Files.writeString(files.resolve("workflow.yaml"), workflow);
    String applied = run(0, "apply", file.toString(), "--org", "buyer");
    assertThat(applied).contains("Warning: in format 1, anyone who takes part in a step may");
    return new DemoWorkflow(applied.replaceFirst("(?s).*workflow +(\\S+).*", "$1"), List.of(buyer));
  }

  private void applyAndCertify(String chainRpc) throws IOException {
    String workflow =
        """
        name: "Count\\e[2J"
        version: 1.0.0
        steps:
          - {name: count, repeatable: true, fields: {items: integer}, rules: [items > 0]}
        """;
    DemoWorkflow instance = apply(workflow).instantiate();
    String execution =
        instance.execute(buyer, "count", Json.tree("{\"items\": 3}")).expect(201).id();
    instance.await(execution, "anchored", "final");

    String certificate =
        buyer.api().get("/workflows/" + instance.id() + "/certificate").expect(200).body();
    Path saved = Files.writeString(files.resolve("certificate.json"), certificate);
    assertThat(run(0, List.of("verify", saved.toString(), "--rpc", chainRpc)))
        .startsWith("The certificate is valid.")
        .contains("Count\\u001b[2J", "items > 0", "the Shield had that root");
    var current = List.of("verify", saved.toString(), "--rpc", chainRpc, "--require-current");
    run(0, current);
    String later = instance.execute(buyer, "count", Json.tree("{\"items\": 4}")).expect(201).id();
    instance.await(later, "anchored", "final");
    assertThat(run(0, current.subList(0, 4))).startsWith("The certificate is valid, but OUTDATED.");
    run(3, current);
    run(2, List.of("verify", saved.toString(), "--require-current"));
    Files.writeString(saved, certificate.replace("items > 0", "items > 9"));
    assertThat(run(1, List.of("verify", saved.toString()))).contains("NOT valid");
  }

  private void claimAndVerify(String chainRpc) throws IOException {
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

    Path saved = Files.writeString(files.resolve("object.json"), object);
    assertThat(run(0, List.of("verify", saved.toString(), "--rpc", chainRpc, "--replay", chainRpc)))
        .startsWith("The object is intact.")
        .contains("Holds: false", "Anchored on chain 31337", "with the same result");
    Files.writeString(saved, object.replace("\"holds\":false", "\"holds\":true"));
    assertThat(run(1, List.of("verify", saved.toString()))).contains("NOT valid");
  }

  private String run(int expectedStatus, String command, String... options) throws IOException {
    var arguments = new ArrayList<>(List.of(command, "--data", network.folder().toString()));
    arguments.addAll(List.of(options));
    return run(expectedStatus, arguments);
  }

  private String run(int expectedStatus, List<String> arguments) throws IOException {
    try (var launch = new Launch(files, arguments.toArray(String[]::new))) {
      int status = launch.awaitExit();
      String failures = status == expectedStatus ? "" : failuresInTheLog();
      assertThat(status).as(launch.output() + failures).isEqualTo(expectedStatus);
      return launch.output();
    }
  }

  /** The log is deleted with the network, so a failed test must show what it says. */
  private String failuresInTheLog() throws IOException {
    var failures = new StringBuilder();
    for (Node node : network.nodes()) {
      FAILURE
          .matcher(Files.readString(node.log()))
          .results()
          .forEach(it -> failures.append(it.group()));
    }
    return failures.toString();
  }
}
