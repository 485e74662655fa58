package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.baseline.localnet.Application;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.localnet.Ports;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built command, with real servers. */
class CommandIT {
  private static final Pattern ROOT = Pattern.compile("(?m)^ +\\w+ +(0x\\p{XDigit}{64})$");

  private Path scratch;

  @BeforeEach
  void useAPathWithASpace(@TempDir Path temporary) throws IOException {
    scratch = Files.createDirectory(temporary.resolve("with space"));
  }

  @Test
  @Tag("slow")
  void demoTellsItsStoryAndLeavesNothingBehind() throws IOException {
    try (var demo = new Launch(scratch, "demo")) {
      int status = demo.awaitExit();
      String story = demo.output();

      assertThat(status).as(story).isZero();
      assertThat(story)
          .containsSubsequence(
              "Supplier tries to place the order itself",
              "Refused: only the buyer may propose order, and Supplier is the supplier",
              "Buyer orders",
              "proved",
              "2 signatures",
              " gas",
              "leaf 0, on both nodes",
              "records the receipt",
              "leaf 1, on both nodes",
              "Supplier invoices all 100",
              "Refused",
              "quantity <= steps.receipt.quantity",
              "Supplier corrects",
              "leaf 2, on both nodes")
          .containsPattern("Refused.*100.*90");
      List<String> roots = ROOT.matcher(story).results().map(CommandIT::hash).toList();
      assertThat(roots)
          .hasSize(3)
          .containsOnly(roots.getFirst())
          .noneMatch(root -> root.matches("0x0+"));
      assertNothingIsLeftOf(demo);
    }
  }

  @Test
  @Tag("slow")
  void interruptedDemoLeavesNothingBehind() throws IOException {
    try (var demo = new Launch(scratch, "demo")) {
      demo.awaitProcess("java");

      demo.interrupt();

      assertThat(demo.awaitExit()).as(demo.output()).isEqualTo(128 + 15);
      assertNothingIsLeftOf(demo);
    }
  }

  @Test
  @Tag("slow")
  void serveRunsANodeOnGivenServersUntilItIsTerminated(@TempDir Path servers) throws IOException {
    var network = new LocalNetwork(servers, new Application(Launch.HOME));
    try {
      // Never started itself, it has the settings and the address of the one that is served.
      Node node = network.provision("buyer");
      String port = Integer.toString(node.port());
      try (var serve = new Launch(scratch, node.settings(), "serve", "--port", port)) {
        serve.awaitExitOr(() -> node.obstacle().isEmpty());
        assertThat(node.obstacle()).as(serve.output()).isEmpty();
        assertThat(Member.admin(node).get("/organizations").body()).contains("Buyer");

        serve.interrupt();

        assertThat(serve.awaitExit()).as(serve.output()).isEqualTo(128 + 15);
        assertThat(serve.output()).contains(node.url(), "finishing the work in hand");
        assertThat(serve.started()).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(scratch).isEmptyDirectory();
      }
    } finally {
      network.down(_ -> {});
    }
  }

  @Test
  void serveNamesTheSettingsThatItLacks() throws IOException {
    try (var serve = new Launch(scratch, "serve", "--port", Integer.toString(Ports.free()))) {
      assertThat(serve.awaitExit()).isEqualTo(1);
      assertThat(serve.output()).hasLineCount(1).contains("BASELINE_DB_URL", "BASELINE_MASTER_KEY");
    }
  }

  private void assertNothingIsLeftOf(Launch launch) {
    assertThat(launch.started()).hasSizeGreaterThan(3).noneMatch(ProcessHandle::isAlive);
    assertThat(scratch).isEmptyDirectory();
  }

  private static String hash(MatchResult line) {
    return line.group(1);
  }
}
