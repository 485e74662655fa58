package org.baseline.system.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.Link;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Node;
import org.baseline.localnet.SecuredNats;
import org.baseline.system.support.Party;
import org.baseline.system.support.Waiting;

/**
 * A company that runs everything itself: its own NATS server with TLS and logins, and its own ways
 * to its database and the chain, each of which a test can break.
 */
final class Premises implements AutoCloseable {
  static final int CONFIRMATIONS = 3;
  static final int FEE_CAP_GWEI = 50;

  final SecuredNats nats;
  final FaultyRpc rpc;
  final Link database;
  Node node;

  private final LocalNetwork network;

  Premises(String name, LocalNetwork network, Anvil chain) throws IOException {
    this.network = network;
    node = network.provision(name);
    nats = SecuredNats.start(Path.of("../config/nats-server.conf"), node.folder());
    rpc = new FaultyRpc(chain);
    database = new Link(network.postgres());
    chain.fund(payer());
    node =
        node.with(
            Map.ofEntries(
                Map.entry("BASELINE_DB_URL", database.carrying(node.database().url())),
                Map.entry("BASELINE_NATS_URL", nats.url()),
                Map.entry("BASELINE_NATS_USER", "node"),
                Map.entry("BASELINE_NATS_PASSWORD", nats.nodePassword()),
                Map.entry("BASELINE_NATS_GUEST_USER", "guest"),
                Map.entry("BASELINE_NATS_GUEST_PASSWORD", nats.guestPassword()),
                Map.entry("BASELINE_NATS_CA_FILE", authorities().toString()),
                Map.entry("BASELINE_CHAIN_RPC", rpc.url()),
                Map.entry(
                    "BASELINE_CHAIN_ID",
                    Long.decode(chain.call("eth_chainId").asString()).toString()),
                Map.entry("BASELINE_CHAIN_REGISTRAR_KEY", chain.fundedAccount().privateKey()),
                Map.entry("BASELINE_CHAIN_CONFIRMATIONS", Integer.toString(CONFIRMATIONS)),
                Map.entry("BASELINE_CHAIN_MAX_FEE_GWEI", Integer.toString(FEE_CAP_GWEI)),
                Map.entry("BASELINE_CHAIN_REPLACE_AFTER", "PT2S")));
    Files.writeString(
        authorities(),
        Files.readString(nats.certificate()),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  /** The account that pays for anchoring. */
  String payer() {
    return addressOf("BASELINE_CHAIN_GAS_KEY");
  }

  /** The account that pays for registering. */
  String registrar() {
    return addressOf("BASELINE_CHAIN_REGISTRAR_KEY");
  }

  Party party() {
    node.ensureRunning();
    return new Party(node, network.member(node));
  }

  /** The wait may span the node's start, while other nodes start too. */
  void awaitLog(String text) {
    Waiting.patiently()
        .atMost(Duration.ofMinutes(5))
        .alias(text)
        .until(() -> Files.readString(node.log()).contains(text));
  }

  private String addressOf(String keySetting) {
    return org.web3j.crypto.Credentials.create(node.setting(keySetting)).getAddress();
  }

  private Path authorities() {
    return network.folder().resolve("authorities.pem");
  }

  @Override
  public void close() {
    node.kill();
    nats.close();
    rpc.close();
    database.close();
  }
}
