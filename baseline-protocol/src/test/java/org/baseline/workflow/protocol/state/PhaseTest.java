package org.baseline.workflow.protocol.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;

class PhaseTest {
  private static final Pattern ARROW = Pattern.compile("(?m)^ *([a-z]+) --> ([a-z]+)");

  @Test
  void manualDrawsExactlyTheLegalChanges() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("baseline.home"), "docs/protocol.md"));

    String phases = page.substring(page.indexOf("[*] --> queued")).split("```", 2)[0];

    assertThat(ARROW.matcher(phases).results().map(arrow -> arrow.group(1) + " " + arrow.group(2)))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Phase.values())
                .flatMap(
                    from ->
                        from.successors().stream()
                            .map(to -> Json.nameOf(from) + " " + Json.nameOf(to)))
                .toList());
  }

  @Test
  void executionCannotSkipItsAgreement() {
    Execution queued =
        Execution.queued(
            new ExecutionId(UUID.randomUUID()),
            new InstanceId(UUID.randomUUID()),
            0,
            new Address("0x" + "11".repeat(20)),
            Instant.EPOCH);

    assertThatThrownBy(() -> queued.seenOnChain(new SeenLeaf(0, "0x1", true)))
        .hasMessage("an execution cannot go from QUEUED to FINAL");
  }
}
