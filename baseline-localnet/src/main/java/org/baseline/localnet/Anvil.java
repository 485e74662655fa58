package org.baseline.localnet;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Foundry's development chain, with the precompiles of EIP-2537. It has none of anvil's well-known
 * accounts: see {@link #fundedAccount}.
 */
public final class Anvil extends Server {
  private static final BigInteger THOUSAND_ETHER = BigInteger.TEN.pow(21);
  private static final Duration MINING_LIMIT = Duration.ofMinutes(2);
  private static final Duration LONGER_THAN_MINING_TAKES = Duration.ofSeconds(2);

  // A transaction is mined at once, and empty blocks follow to confirm it.
  private static final List<String> STEADY_BLOCKS = List.of("--block-time=1", "--mixed-mining");

  private final List<String> options;

  private Anvil(List<String> options) {
    super("anvil");
    this.options = options;
  }

  Anvil(Path folder) {
    super("anvil", folder);
    this.options = STEADY_BLOCKS;
  }

  /** A new chain that is gone once closed. With no options it mines only on a transaction. */
  public static Anvil start(String... options) {
    var anvil = new Anvil(List.of(options));
    anvil.ensureRunning();
    return anvil;
  }

  @Override
  public String url() {
    return "http://" + Ports.LOOPBACK + ":" + port();
  }

  /** The result of a JSON-RPC call. */
  public JsonNode call(String method, Object... parameters) {
    return new ApiClient(url()).rpc("/", method, parameters);
  }

  /** The number of the newest block. */
  public long height() {
    return Long.decode(call("eth_blockNumber").asString());
  }

  public Account fundedAccount() {
    Account account = Account.random();
    fund(account.address());
    return account;
  }

  public void fund(String address) {
    call("anvil_setBalance", address, "0x" + THOUSAND_ETHER.toString(16));
  }

  /** Sends a transaction as any account, with no key, and waits until it is mined. */
  public Mined transact(String from, Map<String, String> fields) {
    var transaction = new HashMap<>(fields);
    transaction.put("from", from);
    call("anvil_impersonateAccount", from);
    String hash = call("eth_sendTransaction", transaction).asString();
    Supplier<JsonNode> receipt = () -> call("eth_getTransactionReceipt", hash);
    Patience.await(hash + " to be mined", MINING_LIMIT, () -> receipt.get().isObject());
    JsonNode mined = receipt.get();
    return new Mined(
        hash,
        Long.decode(mined.path("blockNumber").asString()),
        mined.path("contractAddress").asString(""));
  }

  /**
   * Replaces the last blocks with empty ones. Mining stops meanwhile, since a block that anvil
   * finishes during a reorg corrupts its chain. From then until its next start it mines once a
   * second, as it has no call that brings back the mode that it began with.
   */
  public void reorganize(int depth) {
    call("evm_setIntervalMining", 0);
    awaitStandstill();
    call("anvil_reorg", depth, List.of());
    call("evm_setIntervalMining", 1);
  }

  @Override
  ProcessBuilder prepare() {
    Path state = folder().resolve("state.json");
    new ChainSave(state).safeguard();
    var words =
        new ArrayList<>(
            List.of(
                Tools.anvil().toString(),
                "--host=" + Ports.LOOPBACK,
                "--port=" + port(),
                "--accounts=0",
                "--quiet",
                "--no-cors",
                "--state=" + state,
                "--state-interval=10",
                // Like a public node, it keeps only recent states; and those in memory alone.
                "--prune-history=256"));
    words.addAll(options);
    return new ProcessBuilder(words);
  }

  @Override
  public Optional<String> obstacle() {
    try {
      call("eth_chainId");
      return Optional.empty();
    } catch (LocalFailure e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private void awaitStandstill() {
    long before;
    do {
      before = height();
      LockSupport.parkNanos(LONGER_THAN_MINING_TAKES.toNanos());
    } while (before != height());
  }
}
