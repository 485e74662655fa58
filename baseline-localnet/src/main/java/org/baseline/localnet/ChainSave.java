package org.baseline.localnet;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;

/**
 * The file in which anvil saves its chain. Anvil overwrites it in place, so a kill can cut it
 * short. It also goes on mining while it saves, so the accounts can show a transaction whose block
 * is not there: a Shield would have a leaf that no event tells of.
 */
record ChainSave(Path file) {
  /** Each block writes its parent's hash into this contract (EIP-2935). */
  private static final String HISTORY = "0x0000f90827f1c53a10cb7a02335b175320002935";

  private record AccountState(long nonce, String code, Map<String, String> storage) {}

  private record Header(String number, @JsonProperty("parentHash") String parentHash) {}

  private record Block(Header header) {}

  private record Info(String from) {}

  private record Transaction(Info info, long blockNumber) {}

  private record Content(
      long bestBlockNumber,
      Map<String, AccountState> accounts,
      List<Block> blocks,
      List<Transaction> transactions) {

    /** Nonces alone do not tell, since they can also be set over RPC. */
    boolean isTorn() {
      return accountsAreOfALaterBlock() && !noncesAreAccountedFor();
    }

    private boolean accountsAreOfALaterBlock() {
      Set<String> parents =
          blocks.stream()
              .map(Block::header)
              .filter(header -> Long.decode(header.number()) <= bestBlockNumber)
              .map(Header::parentHash)
              .collect(toSet());
      AccountState history = accounts.get(HISTORY);
      return history != null && !parents.containsAll(history.storage().values());
    }

    private boolean noncesAreAccountedFor() {
      Map<String, Long> sent =
          transactions.stream()
              .filter(each -> each.blockNumber() <= bestBlockNumber)
              .collect(groupingBy(each -> each.info().from(), counting()));
      return accounts.entrySet().stream()
          .filter(account -> account.getValue().code().equals("0x"))
          .allMatch(
              account -> account.getValue().nonce() == sent.getOrDefault(account.getKey(), 0L));
    }
  }

  /**
   * Before a start: keeps a copy of a sound save, or puts the last copy in a spoilt one's place.
   */
  void safeguard() {
    Path sound = file.resolveSibling("state.good.json");
    if (!Files.exists(file) && !Files.exists(sound)) {
      return;
    }
    Optional<String> flaw = flaw();
    if (flaw.isEmpty()) {
      copy(file, sound);
    } else if (Files.exists(sound)) {
      System.err.println(file + " " + flaw.get() + "; the chain goes back to its previous start");
      copy(sound, file);
    } else {
      System.err.println(file + " " + flaw.get() + "; the chain starts anew");
      Disk.delete(file);
    }
  }

  private Optional<String> flaw() {
    try {
      return Documents.JSON.readValue(file, Content.class).isTorn()
          ? Optional.of("was saved while a block was being mined")
          : Optional.empty();
    } catch (JacksonException missingOrCutShort) {
      return Optional.of("was cut short");
    }
  }

  private static void copy(Path from, Path to) {
    Path draft = to.resolveSibling("state.draft");
    Disk.at(to, () -> Files.move(Files.copy(from, draft, REPLACE_EXISTING), to, ATOMIC_MOVE));
  }
}
