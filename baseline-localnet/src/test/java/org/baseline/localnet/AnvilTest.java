package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AnvilTest {
  private static final String THOUSAND_ETHER = "0x3635c9adc5dea00000";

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
}
