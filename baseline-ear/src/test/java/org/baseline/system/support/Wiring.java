package org.baseline.system.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;

/**
 * Writes data mappings briefly. An end is an attribute's path, or a function's ID and key: "f.A".
 */
public final class Wiring {
  private final List<Object> connections = new ArrayList<>();
  private final List<Object> functions = new ArrayList<>();

  public Wiring connect(String from, String to) {
    connections.add(Map.of("Left", end(from, "left", "out"), "Right", end(to, "right", "in")));
    return this;
  }

  /** The settings are JSON with single quotes. */
  public Wiring function(String id, String function, String settings) {
    functions.add(Map.of("ID", id, "Function", function, "Settings", json(settings)));
    return this;
  }

  public Wiring through(String from, String function, String settings, String to) {
    return function(to, function, settings)
        .connect(from, to + ".Input")
        .connect(to + ".Output", to);
  }

  public Map<String, Object> mapping() {
    return Map.of("Connections", connections, "Functions", functions);
  }

  public Reply store(ApiClient api, String name) {
    return api.post("/data-mappings", Map.of("Name", name, "DataMapping", mapping()));
  }

  public Reply apply(ApiClient api, String samples) {
    return api.post(
        "/data-mappings/apply", Map.of("DataMapping", mapping(), "DataSamples", json(samples)));
  }

  public static JsonNode json(String singleQuoted) {
    return Json.MAPPER.reader().with(JsonReadFeature.ALLOW_SINGLE_QUOTES).readTree(singleQuoted);
  }

  /** The fields that a refusal blames. */
  public static List<String> blamedBy(Reply refusal) {
    return refusal.json().path("errors").findValuesAsString("field");
  }

  private static Map<String, String> end(String text, String panel, String key) {
    String[] parts = text.split("\\.");
    return parts.length == 1
        ? Map.of("Panel", panel, "Path", text, "Key", key)
        : Map.of("Panel", "function", "Path", parts[0], "Key", parts[1]);
  }
}
