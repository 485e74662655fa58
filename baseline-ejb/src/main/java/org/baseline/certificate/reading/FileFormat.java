package org.baseline.certificate.reading;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.List;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A kind of JSON file, which begins with its {@code format} and its {@code version}.
 *
 * @param called what a person calls it, with its article
 */
public record FileFormat<T>(String format, int version, String called, Class<T> type) {
  private static final StrictJson JSON = new StrictJson();

  public boolean isOf(JsonNode document) {
    return document.path("format").stringValue("").equals(format);
  }

  public ObjectNode heading() {
    return Json.MAPPER.createObjectNode().put("format", format).put("version", version);
  }

  public ObjectNode write(T content) {
    return heading().setAll(Json.MAPPER.<ObjectNode>valueToTree(content));
  }

  /** Checks the form, and nothing that the file claims. */
  public T read(JsonNode document) {
    unless(isOf(document), "it is not " + called);
    unless(
        document.path("version").isInt() && document.path("version").intValue() == version,
        "this release reads %s of version %d only".formatted(called, version));
    ObjectNode content = Json.MAPPER.createObjectNode().setAll(document.asObject());
    return JSON.bind(content.without(List.of("format", "version")), type);
  }
}
