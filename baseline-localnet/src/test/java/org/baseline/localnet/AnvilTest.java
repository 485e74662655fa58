package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class AnvilTest {
  private static final String THOUSAND_ETHER = "0x3635c9adc5dea00000";
  private static final String CONTRACT_OF_ONE_BYTE = "0x60016000f3";
  private static final String ENDLESS_LOOP = "0x5b600056";

  @AutoClose final Anvil anvil = Anvil.start();

  @Test
  void chainHasBls12381AndNoWellKnownAccounts() {
    String infinity = "00".repeat(128);
    var addition = Map.of("to", "0x%040x".formatted(0x0b), "data", "0x" + infinity + infinity);

    assertThat(anvil.call("eth_call", addition, "latest").asString()).isEqualTo("0x" + infinity);
    assertThat(anvil.call("eth_accounts")).isEmpty();
  }

  @Test
  void stateThatAKillCutShortGivesWayToTheLastWholeOne() throws IOException {
    Account account = anvil.fundedAccount();
    anvil.stop();
    anvil.ensureRunning();
    anvil.kill();
    Files.writeString(anvil.folder().resolve("state.json"), "{\"block\":{");

    anvil.ensureRunning();

    assertThat(anvil.call("eth_getBalance", account.address(), "latest").asString())
        .isEqualTo(THOUSAND_ETHER);
  }

  @Test
  void stateWithATransactionButNotItsBlockGivesWayToTheLastSoundOne() {
    Account account = anvil.fundedAccount();

    restartFromSaveThatRaced(() -> awaitMined(create(account, CONTRACT_OF_ONE_BYTE)));

    assertThat(nonceOf(account)).isZero();
    assertThat(anvil.call("eth_getBalance", account.address(), "latest").asString())
        .isEqualTo(THOUSAND_ETHER);
  }

  @Test
  void stateThatLacksOnlyAnEmptyBlockIsKept() {
    Account earlier = anvil.fundedAccount();
    awaitMined(create(earlier, CONTRACT_OF_ONE_BYTE));
    Account later = Account.random();

    restartFromSaveThatRaced(
        () -> {
          anvil.fund(later.address());
          anvil.call("evm_mine");
        });

    assertThat(anvil.call("eth_getBalance", later.address(), "latest").asString())
        .isEqualTo(THOUSAND_ETHER);
  }

  @Test
  void stateWithANonceThatWasSetOverRpcIsKept() {
    Account account = anvil.fundedAccount();
    anvil.call("evm_mine");
    anvil.call("anvil_setNonce", account.address(), "0x7");

    anvil.stop();
    anvil.ensureRunning();

    assertThat(nonceOf(account)).isEqualTo(7);
  }

  @Test
  void reorgWhileABlockIsBeingMinedUndoesItWholeAndMiningGoesOn() {
    Account account = anvil.fundedAccount();
    anvil.call("anvil_mine", 3);
    String slow = create(account, ENDLESS_LOOP);

    anvil.reorganize(2);

    assertThat(anvil.call("eth_getTransactionReceipt", slow).isNull()).isTrue();
    assertThat(nonceOf(account)).isZero();
    awaitMined(create(account, CONTRACT_OF_ONE_BYTE));
  }

  /** Such a save has the blocks from before the mining and the accounts from after it. */
  private void restartFromSaveThatRaced(Runnable mining) {
    Path file = anvil.folder().resolve("state.json");
    anvil.stop();
    ObjectNode save = Documents.JSON.readTree(file).asObject();
    anvil.ensureRunning();
    mining.run();
    anvil.stop();
    save.set("accounts", Documents.JSON.readTree(file).required("accounts"));
    Documents.JSON.writeValue(file, save);
    anvil.ensureRunning();
  }

  private String create(Account from, String creation) {
    var transaction = Map.of("from", from.address(), "gas", "0x1000000", "data", creation);
    anvil.call("anvil_impersonateAccount", from.address());
    return anvil.call("eth_sendTransaction", transaction).asString();
  }

  private void awaitMined(String hash) {
    Patience.await(
        "a receipt",
        Duration.ofMinutes(1),
        () -> anvil.call("eth_getTransactionReceipt", hash).isObject());
  }

  private long nonceOf(Account account) {
    return Long.decode(
        anvil.call("eth_getTransactionCount", account.address(), "latest").asString());
  }
}
