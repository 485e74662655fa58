package org.baseline.system.support;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.NatsServer;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Node;
import org.baseline.localnet.Postgres;
import org.baseline.localnet.Server;
import org.baseline.localnet.Workgroup;
import org.jspecify.annotations.Nullable;

/**
 * The network that the system tests of a run share. Each part starts when a test first asks for it,
 * starts again if an earlier test left it stopped, and ends with the JVM. Data and logs stay in
 * {@code target/network} until the next run.
 *
 * <p>With {@code BASELINE_NETWORK=DIR}, it is the network that {@code baseline up} runs there. To
 * the thread of a class {@link OnTheSecondNetwork}, it is that one.
 */
public final class TestNetwork {
  private static final TestNetwork FIRST =
      new TestNetwork("network", System.getenv("BASELINE_NETWORK"));
  static final TestNetwork SECOND = new TestNetwork("second-network", null);
  static final ThreadLocal<TestNetwork> IN_USE = ThreadLocal.withInitial(() -> FIRST);

  private final LocalNetwork network;
  private final boolean isGiven;
  private final Map<String, Party> parties = new HashMap<>();
  private @Nullable MirrorRpc suppliersRpc;
  private @Nullable String workgroupId;
  private volatile boolean isOpen;

  private TestNetwork(String name, @Nullable String given) {
    isGiven = given != null;
    network =
        new LocalNetwork(isGiven ? Path.of(given) : Path.of("target", name), Application.built());
  }

  public static Party buyer() {
    return current().party("buyer");
  }

  public static Party supplier() {
    return current().party("supplier");
  }

  /** The workgroup of the buyer and the supplier. */
  public static String workgroupId() {
    return current().workgroup();
  }

  public static Workgroup newWorkgroup(String name, Party founder, Party... others) {
    List<Member> members =
        Stream.concat(Stream.of(founder), Stream.of(others)).map(Party::member).toList();
    return Workgroup.found(name, founder.member()).admit(members);
  }

  /**
   * Starts a further node, with a database and keys of its own and these {@code BASELINE_*}
   * variables over the usual ones. A node is costly: see first whether {@link
   * Party#newOrganization} will do, and close {@link Party#node} when done.
   */
  public static Party extraNode(String name, Map<String, String> settings) {
    Node node = provision(name).with(settings);
    node.ensureRunning();
    return new Party(node, current().network.member(node));
  }

  /** A node that has not been started, for tests of how one starts. */
  public static Node provision(String name) {
    return current().network.provision(name);
  }

  public static MirrorRpc suppliersRpc() {
    assumeSettings();
    return current().mirror();
  }

  /** Skips the test on a network of {@code baseline up}, whose nodes have the usual settings. */
  public static void assumeSettings() {
    assumeFalse(IN_USE.get().isGiven, "it needs the test network's own settings");
  }

  public static Anvil chain() {
    return current().network.chain();
  }

  public static NatsServer nats() {
    return current().network.nats();
  }

  public static Postgres postgres() {
    return current().network.postgres();
  }

  void stop() {
    network.down(_ -> {});
  }

  private static TestNetwork current() {
    TestNetwork inUse = IN_USE.get();
    return inUse.isOpen ? inUse : inUse.open();
  }

  private synchronized TestNetwork open() {
    if (!isOpen) {
      if (!isGiven) {
        stop();
        Disk.delete(network.folder());
      }
      network.startServices();
      workgroupId = network.file().map(NetworkFile::workgroupId).orElse(null);
      isOpen = true;
    }
    return this;
  }

  private synchronized String workgroup() {
    if (workgroupId == null) {
      workgroupId = newWorkgroup("Order to cash", buyer(), supplier()).id();
    }
    return workgroupId;
  }

  private synchronized MirrorRpc mirror() {
    if (suppliersRpc == null) {
      suppliersRpc = new MirrorRpc(network.chain().url());
    }
    return suppliersRpc;
  }

  private synchronized Party party(String name) {
    if (parties.isEmpty()) {
      // Nearly every run needs both, and a start keeps only one core busy.
      settings().forEach((each, settings) -> provision(each).with(settings).launch());
    }
    Party party = parties.computeIfAbsent(name, _ -> extraNode(name, settings().get(name)));
    Stream.concat(network.services().stream(), Stream.of(party.node()))
        .filter(server -> !server.isRunning())
        .forEach(Server::ensureRunning);
    return party;
  }

  /** For claims, "mirror" is the test chain again. The supplier reads it through a provider. */
  private Map<String, Map<String, String>> settings() {
    return Map.of(
        "buyer", Map.of("BASELINE_CLAIMS_CHAINS", "local,mirror"),
        "supplier",
            Map.of(
                "BASELINE_CLAIMS_CHAINS", "local,mirror=" + mirror().url(),
                "BASELINE_CLAIMS_MAX_QUEUED", "1",
                "BASELINE_CLAIMS_ANCHORING_PHASE", "SHADOW"));
  }
}
