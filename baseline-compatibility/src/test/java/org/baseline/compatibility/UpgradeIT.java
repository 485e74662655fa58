package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.baseline.localnet.Application;
import org.baseline.localnet.Database;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two companies run a release, and upgrade to this build one after the other with work in every
 * phase. The logs stay in {@code target/upgrade} until the next run.
 */
@Tag("slow")
class UpgradeIT {
  private final Build today = Build.today();
  private final Path folder = Path.of("target", "upgrade").toAbsolutePath();
  private final Path backup = folder.resolve("buyer.zip");
  private final LocalNetwork network =
      new LocalNetwork(folder.resolve("network"), today.application());

  @AutoClose private StalledWebhook webhook;

  @ParameterizedTest
  @MethodSource("org.baseline.compatibility.Release#all")
  void nodesUpgradeOneByOneAndLoseNothing(Release release) throws IOException {
    Build released = Build.of(release);
    stopNetwork();
    Disk.delete(folder);
    Files.createDirectories(folder);
    // What the command starts outlives it.
    Leash.hold(this::stopNetwork);
    try {
      upgradeFrom(released);
    } finally {
      stopNetwork();
    }
  }

  private void upgradeFrom(Build released) throws IOException {
    say("Both nodes run the release");
    Instant start = Instant.now();
    released.run("up", "--data", network.folder());
    Workflows first = Workflows.deploy(network, "before", released, released);
    Instance completed = completeReadings(first, "buyer", "supplier");
    String certificate = completed.certificate(member("buyer"));
    Snapshot buyersSettled = settled("buyer", first, completed);
    Snapshot suppliersSettled = settled("supplier", first, completed);
    var early = new Backlog(network, first);
    List<Instance> resting = early.addResting();
    Snapshot buyersResting = executions("buyer", resting);
    Snapshot suppliersResting = executions("supplier", resting);
    released.run("backup", backup, "--data", network.folder(), "--org", "buyer");
    webhook = new StalledWebhook(member("buyer"), network.file().orElseThrow().workgroupId());
    webhook.stall(first, member("supplier"));
    early.addOvertaken(node("supplier"), node("buyer"));
    early.addInFlightAndStopTheServers();
    assertThat(Sql.on(node("buyer"), "select type from jobs")).contains("held-message");

    say("The buyer upgrades");
    upgrade(node("buyer"));
    assertRuns(released, node("supplier"));
    buyersSettled.assertUnchanged();
    buyersResting.assertUnchanged();
    early.awaitInFlight();
    webhook.assertGoesOn(node("buyer"));
    Workflows second = Workflows.deploy(network, "between", today, released);
    completeReadings(second, "buyer", "supplier");
    completeReadings(second, "supplier", "buyer");
    var late = new Backlog(network, second);
    late.addResting();
    late.addInFlightAndStopTheServers();

    say("The supplier upgrades");
    upgrade(node("supplier"));
    suppliersSettled.assertUnchanged();
    suppliersResting.assertUnchanged();
    late.awaitInFlight();
    early.finish();
    late.finish();
    for (Member member : network.file().orElseThrow().nodes()) {
      Stream.concat(early.readings().stream(), late.readings().stream())
          .forEach(instance -> Entities.assertHistoryMatches(member, instance));
      assertThat(member.api().get("/dead-letters").expect(200).list()).as(member.name()).isEmpty();
    }

    say("Certificates are verified");
    assertValid(certificate);
    assertValid(early.readings().getLast().certificate(member("supplier")));

    say("The buyer restores the release's backup");
    restoreBuyer();
    buyersSettled.assertUnchanged();
    // Their statuses may move on, since the chain has.
    buyersResting.assertUnchangedIn("id", "record", "commitment", "proof");
    catchUp(start, resting);
    completeReadings(first, "buyer", "supplier");
  }

  /** As a user would: stop the node, and run the new version's command on the same folder. */
  private void upgrade(Node node) throws IOException {
    node.stop();
    assertThat(Sql.on(node, "select type from jobs")).contains("prove-next");
    assertThat(Sql.on(node, "select type from outbox"))
        .contains("BLINE/proposal", "BLINE/countersignature");
    network.chain().call("evm_setIntervalMining", 1);
    today.run("up", "--data", network.folder());
    assertRuns(today, node);
  }

  private void restoreBuyer() {
    node("buyer").stop();
    Database empty = network.postgres().database("restored");
    var settings =
        Map.of(
            "BASELINE_DB_URL", empty.url(),
            "BASELINE_DB_USER", empty.user(),
            "BASELINE_DB_PASSWORD", empty.password());
    today.runWith(settings, "restore", backup);
    node("buyer").with(settings).ensureRunning();
  }

  private void catchUp(Instant since, List<Instance> instances) {
    member("buyer").api().post("/catch-up", Map.of("since", since.toString())).expect(202);
    for (Instance instance : instances) {
      var whole = instance.history(member("supplier"));
      eventually(
          () ->
              assertThat(instance.history(member("buyer")))
                  .as(instance.toString())
                  .isEqualTo(whole));
    }
  }

  private Instance completeReadings(Workflows workflows, String opener, String partner) {
    var instance = Instance.open("whole", workflows.readings(), member(opener), member(partner));
    instance.agree(instance.opener(), "reading", 1);
    instance.agree(instance.partner(), "total", Backlog.TOTAL);
    instance.awaitExecutions(List.of("final", "final"));
    return instance;
  }

  /** Makes entities, and notes them with all else that no later step changes. */
  private Snapshot settled(String name, Workflows workflows, Instance completed) {
    var paths = new ArrayList<>(Entities.create(member(name), workflows, completed));
    for (String id : List.of(workflows.orders(), workflows.readings(), completed.id())) {
      paths.addAll(List.of("/workflows/" + id, "/workflows/" + id + "/worksteps"));
    }
    paths.add(completed.path() + "/executions");
    return Snapshot.take(member(name), paths);
  }

  private Snapshot executions(String name, List<Instance> instances) {
    return Snapshot.take(
        member(name), instances.stream().map(each -> each.path() + "/executions").toList());
  }

  private void assertValid(String certificate) throws IOException {
    Path file = Files.writeString(folder.resolve("certificate.json"), certificate);
    assertThat(today.run("verify", file, "--rpc", network.chain().url()))
        .startsWith("The certificate is valid.");
  }

  private void assertRuns(Build build, Node node) throws IOException {
    Path expected = build.application().extract(Application.WEB, folder);
    Path deployed = node.folder().resolve("payara").resolve(Application.WEB);
    assertThat(checksumsIn(deployed)).isEqualTo(checksumsIn(expected));
    Files.delete(expected);
  }

  /** Without the entries that a start adds to keep Payara from scanning the libraries. */
  private static Map<String, Long> checksumsIn(Path archive) throws IOException {
    try (var zip = new ZipFile(archive.toFile())) {
      return zip.stream()
          .filter(entry -> !entry.getName().startsWith("WEB-INF__lib__"))
          .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc));
    }
  }

  private Member member(String name) {
    return network.file().flatMap(file -> file.member(name)).orElseThrow();
  }

  private Node node(String name) {
    return network.nodes().stream()
        .filter(node -> node.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private void stopNetwork() {
    network.down(_ -> {});
  }

  private static void say(String stage) {
    System.out.printf("%tT %s%n", LocalTime.now(), stage);
  }
}
