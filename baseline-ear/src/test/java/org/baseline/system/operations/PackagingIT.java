package org.baseline.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.baseline.localnet.Application;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Test;

class PackagingIT {
  @Test
  void earHoldsExactlyTheAdapterAndTheWebApplication() throws IOException {
    try (var ear = new ZipFile(Application.built().ear().toFile())) {
      assertThat(ear.stream().map(ZipEntry::getName).filter(name -> !name.startsWith("META-INF/")))
          .containsExactlyInAnyOrder("baseline-nats.rar", "baseline.war");
    }
  }

  @Test
  void nodeGetsNoSecretOnItsCommandLine() {
    var node = TestNetwork.buyer().node();
    String commandLine =
        ProcessHandle.of(node.pid().orElseThrow()).orElseThrow().info().commandLine().orElseThrow();

    assertThat(commandLine)
        .contains("--disablePhoneHome")
        .doesNotContain(
            node.setting("BASELINE_MASTER_KEY"),
            node.setting("BASELINE_DB_PASSWORD"),
            node.setting("BASELINE_ADMIN_PASSWORD"),
            node.setting("BASELINE_CHAIN_GAS_KEY"));
  }
}
