package org.baseline.zk.record;

import java.util.List;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Short ways to write models and records in tests. */
public final class Examples {
  public static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private Examples() {}

  /** JSON with ' for ". */
  public static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  public static Model model(Field... fields) {
    return new Model(List.of(fields));
  }

  public static Field field(String name, String type) {
    return new Field(name, type, false, null, null, List.of());
  }

  public static Field decimal(String name, int scale) {
    return new Field(name, "decimal", false, scale, null, List.of());
  }

  public static Field list(String name, int maxItems, Field... fields) {
    return new Field(name, "list", false, null, maxItems, List.of(fields));
  }
}
