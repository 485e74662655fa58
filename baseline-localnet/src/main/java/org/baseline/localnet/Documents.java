package org.baseline.localnet;

import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** JSON as the API speaks it, with snake_case names and exact numbers, and files of it. */
public final class Documents {
  public static final JsonMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private static final int VERSION = 1;

  private Documents() {}

  static void write(Path file, Object content) {
    var document = JSON.createObjectNode().put("version", VERSION);
    JSON.valueToTree(content).forEachEntry(document::set);
    Disk.write(file, document.toPrettyString() + "\n");
  }

  static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      return Disk.read(file).map(JSON::readTree).map(document -> as(type, document, file));
    } catch (JacksonException e) {
      // The parser's own message quotes the file, which holds secrets.
      throw new LocalFailure(file + " is damaged");
    }
  }

  private static <T> T as(Class<T> type, JsonNode document, Path file) {
    if (document.path("version").asInt(0) != VERSION) {
      throw new LocalFailure(file + " is not in a format that this version of Baseline reads");
    }
    return JSON.treeToValue(document, type);
  }
}
