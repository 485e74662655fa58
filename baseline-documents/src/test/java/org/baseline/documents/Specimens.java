package org.baseline.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.TradeDocument;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Documents with every field filled in, and the public samples. */
final class Specimens {
  private Specimens() {}

  static ObjectNode invoiceJson() {
    return DocumentJson.MAPPER
        .readTree(Specimens.class.getResourceAsStream("/invoice.json"))
        .asObject();
  }

  static TradeDocument invoice() {
    return of(invoiceJson());
  }

  static TradeDocument order() {
    return others().getFirst();
  }

  static List<TradeDocument> others() {
    return DocumentJson.MAPPER
        .readTree(Specimens.class.getResourceAsStream("/others.json"))
        .valueStream()
        .map(Specimens::of)
        .toList();
  }

  static TradeDocument of(JsonNode json) {
    return DocumentJson.read(json, _ -> {});
  }

  static String text(TradeDocument document, Syntax syntax) {
    return new String(Documents.write(List.of(document), syntax).bytes(), UTF_8);
  }

  static Reading read(String text) {
    return Documents.read(text.getBytes(UTF_8));
  }

  static JsonNode json(Reading reading) {
    return DocumentJson.of(reading.documents().getFirst());
  }

  static void assertRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(DocumentFault.class)
        .hasMessageContaining(cause);
  }

  static byte[] sample(String path) throws IOException {
    String folder = System.getenv("BASELINE_SAMPLES");
    assumeTrue(folder != null, "BASELINE_SAMPLES is not set");
    return Files.readAllBytes(Path.of(folder, path));
  }
}
