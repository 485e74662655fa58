package org.baseline.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.Application;
import org.baseline.localnet.Link;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Server;
import org.baseline.localnet.Workgroup;

/** Three nodes in one workgroup, each of which reaches its servers over links that can be cut. */
final class FragileNetwork {
  enum Fault {
    KILL_NODE,
    KILL_NATS,
    KILL_POSTGRES,
    KILL_CHAIN,
    CUT_LINK,
    REORG
  }

  private record Wire(String name, Link link) {}

  private static final Duration OUTAGE = Duration.ofSeconds(3);
  private static final int DEEPEST_REORG = 4;

  private final LocalNetwork network;
  private final List<Wire> wires = new ArrayList<>();
  private final List<Node> nodes;
  private final List<Member> members;
  private final String workgroupId;

  FragileNetwork(Path folder) {
    network = new LocalNetwork(folder, Application.built());
    nodes =
        Stream.of("buyer", "supplier", "carrier").map(network::provision).map(this::wired).toList();
    nodes.forEach(Node::launch);
    nodes.forEach(Node::ensureRunning);
    members = nodes.stream().map(Member::enrol).toList();
    workgroupId = Workgroup.found("Faults", members.getFirst()).admit(members).id();
  }

  List<Member> members() {
    return members;
  }

  String workgroupId() {
    return workgroupId;
  }

  Anvil chain() {
    return network.chain();
  }

  /** Returns when what was broken runs again, and says what it did. */
  String strike(Fault fault, Random random) {
    return switch (fault) {
      case KILL_NODE -> crash(nodes.get(random.nextInt(nodes.size())));
      case KILL_NATS -> crash(network.nats());
      case KILL_POSTGRES -> crash(network.postgres());
      case KILL_CHAIN -> crash(network.chain());
      case CUT_LINK -> cut(wires.get(random.nextInt(wires.size())));
      case REORG -> reorganize(1 + random.nextInt(DEEPEST_REORG));
    };
  }

  private String crash(Server server) {
    server.kill();
    LockSupport.parkNanos(OUTAGE.toNanos());
    server.ensureRunning();
    // As `baseline up` does: a chain that was killed early may have lost the nodes' money.
    nodes.forEach(node -> network.provision(node.name()));
    return "killed " + server.name();
  }

  private static String cut(Wire wire) {
    wire.link().cut();
    LockSupport.parkNanos(OUTAGE.toNanos());
    wire.link().mend();
    return "cut " + wire.name();
  }

  /** Just after a block with transactions, so that the reorg has something to undo. */
  private String reorganize(int depth) {
    Anvil chain = network.chain();
    Patience.within(
        Duration.ofSeconds(10),
        () -> !chain.call("eth_getBlockByNumber", "latest", false).path("transactions").isEmpty());
    chain.reorganize(depth);
    return "replaced the last " + depth + " blocks";
  }

  private Node wired(Node node) {
    return node.with(
        Map.of(
            "BASELINE_DB_URL", wire(node, network.postgres(), node.database().url()),
            "BASELINE_NATS_URL", wire(node, network.nats(), network.nats().url()),
            "BASELINE_NATS_PUBLIC_URL", network.nats().url(),
            "BASELINE_CHAIN_RPC", wire(node, network.chain(), network.chain().url())));
  }

  private String wire(Node node, Server server, String url) {
    var link = new Link(server);
    wires.add(new Wire(node.name() + " off from " + server.name(), link));
    return link.carrying(url);
  }
}
