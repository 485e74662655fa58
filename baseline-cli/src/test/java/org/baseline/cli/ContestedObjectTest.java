package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.cli.BaselineCommandTest.baseline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.baseline.cli.BaselineCommandTest.Outcome;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What {@code baseline verify} makes of a verification object that a validator contests. */
class ContestedObjectTest {
  /** The example of docs/claims-encoding.md, with one attestation and one contest. */
  private static final Path FILE = Path.of("src/test/resources/org/baseline/cli/contested.json");

  private final JsonNode object = Json.MAPPER.readTree(FILE);

  @Test
  void isNeitherAcceptedNorRefusedWithoutAReplay() {
    Outcome outcome = baseline("verify", FILE.toString());

    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(3);
    assertThat(outcome.out())
        .startsWith("The object is intact, but CONTESTED.")
        .contains(
            "Contested by " + object.at("/attestations/contests/0/organization").asString(),
            "Not checked: that the chain bears out the result (--replay)");
  }

  @Test
  void cannotBeRequiredToBeCurrent() {
    Outcome outcome = baseline("verify", FILE.toString(), "--require-current");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.toString()).contains("--require-current is for certificates");
  }

  @Test
  void isRefusedIfRelabelledAsVerified(@TempDir Path folder) throws IOException {
    object.path("result").asObject().put("qualification", "VERIFIED");
    Path relabelled = Files.writeString(folder.resolve("object.json"), object.toString());

    Outcome outcome = baseline("verify", relabelled.toString());

    assertThat(outcome.status()).isOne();
    assertThat(outcome.out()).contains("NOT valid", "does not follow from its content");
  }
}
