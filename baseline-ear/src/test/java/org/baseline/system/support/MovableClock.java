package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;

/**
 * The clock of one node's whole process, which libfaketime lets a test move while the node runs.
 */
public final class MovableClock {
  private final Path offset;
  public final Node node;

  /** Skips the test where the library is missing, unless {@code REQUIRE_FAKETIME} is set. */
  public MovableClock(Node stopped) throws IOException {
    Optional<Path> library = library();
    if (System.getenv("REQUIRE_FAKETIME") != null) {
      assertThat(library).as("libfaketime").isPresent();
    }
    assumeTrue(library.isPresent(), "it needs libfaketime");
    offset = Files.writeString(stopped.folder().resolve("clock-offset"), "+0");
    node =
        stopped.with(
            Map.of(
                "LD_PRELOAD", library.get().toString(),
                "FAKETIME_TIMESTAMP_FILE", offset.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                // The JVM times its waits by the monotonic clock, and spins if that is faked.
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0"));
  }

  /** Returns once the node's clock is this far from the true time. */
  public void set(Duration ahead, Party onTheNode) throws IOException {
    Path next =
        Files.writeString(
            offset.resolveSibling("clock-offset.new"), "%+d".formatted(ahead.toSeconds()));
    Files.move(next, offset, StandardCopyOption.ATOMIC_MOVE);
    Waiting.until(() -> aheadAt(onTheNode), seen -> seen.minus(ahead).abs().toMinutes() == 0);
  }

  private static Duration aheadAt(Party party) {
    Reply made = party.api().post("/vaults", Map.of("name", "Clock")).expect(201);
    return Duration.between(Instant.now(), Instant.parse(made.text("created_at")));
  }

  private static Optional<Path> library() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
      return folders
          .map(folder -> folder.resolve("faketime/libfaketimeMT.so.1"))
          .filter(Files::exists)
          .findFirst();
    }
  }
}
