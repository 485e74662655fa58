package org.baseline.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the Playwright tests of {@code baseline-web/src/test/console} against the test network. */
@Tag("slow")
class ConsoleIT {
  private static final Path WEB_MODULE = Path.of("..", "baseline-web");
  private static final List<String> BROWSERS =
      List.of("chromium", "chromium-browser", "google-chrome");

  @Test
  void consoleWorksInChromium() throws IOException, InterruptedException {
    Optional<String> browser =
        Optional.ofNullable(System.getenv("CHROME_BIN")).or(ConsoleIT::onThePath);
    String missing = "there is no Chromium on the PATH or in CHROME_BIN";
    if (System.getenv("REQUIRE_BROWSER") != null) {
      assertThat(browser).as(missing).isPresent();
    } else if (browser.isEmpty()) {
      System.out.println("The browser tests are skipped: " + missing);
    }
    assumeTrue(browser.isPresent(), missing);

    var playwright = new ProcessBuilder("node", "src/build/console.mjs", "test");
    playwright.directory(WEB_MODULE.toFile()).redirectErrorStream(true);
    playwright.environment().put("CHROME_BIN", browser.orElseThrow());
    playwright.environment().put("CONSOLE_NETWORK", Json.write(network()));
    Process run = playwright.start();
    String report = new String(run.getInputStream().readAllBytes(), UTF_8);
    System.out.print(report);

    assertThat(run.waitFor()).as(report).isZero();
  }

  /** New organizations, so that no other test's objects are on their pages. */
  private static Map<String, Object> network() {
    TestNetwork.workgroupId();
    Party buyer = TestNetwork.buyer().newOrganization("Buyer");
    Party supplier = TestNetwork.supplier().newOrganization("Supplier");
    String workgroupId = TestNetwork.newWorkgroup("Purchasing", buyer, supplier).id();
    return Map.of(
        "workgroup_id",
        workgroupId,
        "workgroup_name",
        "Purchasing",
        "buyer",
        buyer.member(),
        "supplier",
        supplier.member());
  }

  private static Optional<String> onThePath() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> BROWSERS.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }
}
