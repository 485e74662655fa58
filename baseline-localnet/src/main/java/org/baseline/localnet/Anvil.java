package org.baseline.localnet;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Foundry's development chain, with the precompiles of EIP-2537. It has none of anvil's well-known
 * accounts: see {@link #fundedAccount}.
 */
public final class Anvil extends Server {
  private static final BigInteger THOUSAND_ETHER = BigInteger.TEN.pow(21);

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

  public Account fundedAccount() {
    Account account = Account.random();
    fund(account.address());
    return account;
  }

  public void fund(String address) {
    call("anvil_setBalance", address, "0x" + THOUSAND_ETHER.toString(16));
  }

  @Override
  ProcessBuilder prepare() {
    Path state = folder().resolve("state.json");
    safeguard(state, folder().resolve("state.good.json"));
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

  /** Anvil overwrites its state in place, and will not start on one that a kill cut short. */
  private static void safeguard(Path state, Path good) {
    if (isWhole(state)) {
      copy(state, good);
    } else if (Files.exists(good)) {
      System.err.println(state + " was cut short; the chain goes back to its previous start");
      copy(good, state);
    } else {
      Disk.delete(state);
    }
  }

  private static boolean isWhole(Path state) {
    try (var parser = Documents.JSON.createParser(state)) {
      boolean begins = parser.nextToken() != null;
      parser.skipChildren();
      return begins;
    } catch (JacksonException missingOrCutShort) {
      return false;
    }
  }

  private static void copy(Path from, Path to) {
    Path draft = to.resolveSibling("state.draft");
    Disk.at(to, () -> Files.move(Files.copy(from, draft, REPLACE_EXISTING), to, ATOMIC_MOVE));
  }
}
