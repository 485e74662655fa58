package org.baseline.system.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * The network that all system tests of a run share. Each part starts when a test first asks for it,
 * starts again if an earlier test left it stopped, and ends with the JVM. Data and logs stay in
 * {@code target/network} until the next run.
 *
 * <p>With {@code BASELINE_NETWORK=DIR}, it is the network that {@code baseline up} runs there.
 */
public final class TestNetwork {
  private static final LocalNetwork NETWORK = open();
  private static final MirrorRpc SUPPLIERS_RPC = new MirrorRpc(NETWORK.chain().url());

  /** For claims, "mirror" is the test chain again. The supplier reads it through a provider. */
  private static final Map<String, Map<String, String>> SETTINGS =
      Map.of(
          "buyer", Map.of("BASELINE_CLAIMS_CHAINS", "local,mirror"),
          "supplier",
              Map.of(
                  "BASELINE_CLAIMS_CHAINS", "local,mirror=" + SUPPLIERS_RPC.url(),
                  "BASELINE_CLAIMS_MAX_QUEUED", "1",
                  "BASELINE_CLAIMS_ANCHORING_PHASE", "SHADOW"));

  private static final Map<String, Party> PARTIES = new HashMap<>();
  private static @Nullable String workgroupId =
      NETWORK.file().map(NetworkFile::workgroupId).orElse(null);

  private TestNetwork() {}

  public static Party buyer() {
    return party("buyer");
  }

  public static Party supplier() {
    return party("supplier");
  }

  /** The workgroup of the buyer and the supplier. */
  public static synchronized String workgroupId() {
    if (workgroupId == null) {
      workgroupId = newWorkgroup("Order to cash", buyer(), supplier()).id();
    }
    return workgroupId;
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
    return new Party(node, NETWORK.member(node));
  }

  /** A node that has not been started, for tests of how one starts. */
  public static Node provision(String name) {
    return NETWORK.provision(name);
  }

  public static MirrorRpc suppliersRpc() {
    assumeSettings();
    return SUPPLIERS_RPC;
  }

  /** Skips the test on a network of {@code baseline up}, whose nodes have the usual settings. */
  public static void assumeSettings() {
    assumeTrue(
        System.getenv("BASELINE_NETWORK") == null, "it needs the test network's own settings");
  }

  public static Anvil chain() {
    return NETWORK.chain();
  }

  public static NatsServer nats() {
    return NETWORK.nats();
  }

  public static Postgres postgres() {
    return NETWORK.postgres();
  }

  private static synchronized Party party(String name) {
    if (PARTIES.isEmpty()) {
      // Nearly every run needs both, and a start keeps only one core busy.
      SETTINGS.forEach((each, settings) -> provision(each).with(settings).launch());
    }
    Party party = PARTIES.computeIfAbsent(name, _ -> extraNode(name, SETTINGS.get(name)));
    Stream.concat(NETWORK.services().stream(), Stream.of(party.node()))
        .filter(server -> !server.isRunning())
        .forEach(Server::ensureRunning);
    return party;
  }

  private static LocalNetwork open() {
    Optional<Path> running = Optional.ofNullable(System.getenv("BASELINE_NETWORK")).map(Path::of);
    Path folder = running.orElse(Path.of("target", "network"));
    var network = new LocalNetwork(folder, Application.built());
    if (running.isEmpty()) {
      network.down(_ -> {});
      Disk.delete(folder);
    }
    network.startServices();
    return network;
  }
}
