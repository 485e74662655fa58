package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.documents.model.DocumentJson;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The built command, with its own class path and no node. */
@Tag("slow")
class DocumentCommandsIT {
  private static final Path INVOICE = Launch.HOME.resolve("examples/trade-documents/invoice.json");

  @TempDir Path scratch;

  @Test
  void exampleGoesThroughEachSyntaxAndPassesTheRulesUntilItsSumIsWrong() throws IOException {
    Path file = INVOICE;
    for (String syntax : List.of("edifact", "ubl", "cii")) {
      file =
          Files.writeString(
              scratch.resolve(syntax), run(0, "convert", file.toString(), "--to", syntax));
    }

    JsonNode json =
        DocumentJson.MAPPER.readTree(run(0, "convert", file.toString(), "--to", "json"));
    assertThat(Stream.of("number", "currency", "payable").map(field -> json.path(field).asString()))
        .containsExactly("2026-0117", "EUR", "91.05");
    assertThat(json.path("lines")).hasSize(2);
    assertThat(json.at("/buyer/address/city").asString()).isEqualTo("Köln");
    assertThat(run(0, "validate", file.toString())).contains("is valid, by", "EN 16931");
    Files.writeString(
        file, Files.readString(file).replace("DuePayableAmount>91.05", "DuePayableAmount>19.05"));
    assertThat(run(1, "validate", file.toString())).contains("error BR-CO-16: ", "is not valid");
  }

  @Test
  void whatIsLostIsNamedAndSeveralDocumentsNeedAChoice() throws IOException {
    String invoice = Files.readString(INVOICE);
    String two =
        Files.writeString(
                scratch.resolve("two"), "[" + invoice + "," + invoice.replace("0117", "0118") + "]")
            .toString();

    assertThat(run(0, "convert", two, "--to", "x12"))
        .contains("note: X12 has no place for", "GE*2*");
    assertThat(run(1, "convert", two, "--to", "ubl"))
        .contains("choose one of its documents with --document, from 1 to 2");
    assertThat(run(0, "convert", two, "--to", "ubl", "--document", "2")).contains("2026-0118");
    assertThat(run(2, "convert", two, "--to", "pdf")).contains("--to must be");
  }

  private String run(int status, String... arguments) throws IOException {
    try (var command = new Launch(scratch, arguments)) {
      int exit = command.awaitExit();
      assertThat(exit).as(command.output()).isEqualTo(status);
      return command.output();
    }
  }
}
