package org.baseline.system.support;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One operation of the node's OpenAPI description. */
public record ApiRoute(String method, String template, JsonNode operation, JsonNode document) {
  private static final Pattern PARAMETER = Pattern.compile("\\{[^}]+}");
  private static final String BODY = "/requestBody/content/application~1json/schema";

  public static List<ApiRoute> allOf(Party party) {
    JsonNode document = party.anonymous().root().get("/openapi").expect(200).json();
    var routes = new ArrayList<ApiRoute>();
    for (var path : document.path("paths").properties()) {
      path.getValue()
          .forEachEntry(
              (method, operation) -> {
                if (operation.has("responses")) {
                  routes.add(
                      new ApiRoute(
                          method.toUpperCase(Locale.ROOT), path.getKey(), operation, document));
                }
              });
    }
    return routes;
  }

  /** Such as {@code GET /workflows/{}}. */
  @Override
  public String toString() {
    return method + " " + shape();
  }

  /** For each parameter of the path, the path up to it, such as {@code /vaults/{}/keys}. */
  public List<String> collections() {
    return Pattern.compile("/\\{}")
        .matcher(shape())
        .results()
        .map(hole -> shape().substring(0, hole.start()))
        .toList();
  }

  public String path(List<String> values) {
    Iterator<String> next = values.iterator();
    return PARAMETER.matcher(template).replaceAll(_ -> next.next());
  }

  public List<String> queryParameters() {
    return operation
        .path("parameters")
        .valueStream()
        .filter(parameter -> parameter.path("in").asString("").equals("query"))
        .map(parameter -> parameter.path("name").asString())
        .toList();
  }

  /** Whether a good answer never ends. */
  public boolean streams() {
    return operation.at("/responses/200/content").has("text/event-stream");
  }

  public boolean takesJson() {
    return !bodySchema().isMissingNode();
  }

  /** The fields of its body, each with its schema. */
  public Map<String, JsonNode> fields() {
    var fields = new LinkedHashMap<String, JsonNode>();
    bodySchema()
        .path("properties")
        .forEachEntry((name, schema) -> fields.put(name, resolved(schema)));
    return fields;
  }

  public List<String> requiredFields() {
    return bodySchema().path("required").valueStream().map(JsonNode::asString).toList();
  }

  /** The description's example of the whole body, or else one made of its fields' examples. */
  public ObjectNode example() {
    if (operation.at(BODY + "/examples/0") instanceof ObjectNode whole) {
      return whole.deepCopy();
    }
    ObjectNode body = Json.MAPPER.createObjectNode();
    bodySchema()
        .path("properties")
        .forEachEntry(
            (name, schema) ->
                schema
                    .path("examples")
                    .valueStream()
                    .findFirst()
                    .ifPresent(value -> body.set(name, value)));
    return body;
  }

  public Reply call(ApiClient api, String path, Object body) {
    return api.root().send(method, path, operation.has("requestBody") ? body : "");
  }

  private JsonNode bodySchema() {
    return resolved(operation.at(BODY));
  }

  private JsonNode resolved(JsonNode schema) {
    JsonNode reference = schema.has("$ref") ? schema.path("$ref") : schema.at("/anyOf/0/$ref");
    return reference.isString() ? document.at(reference.asString().substring(1)) : schema;
  }

  private String shape() {
    return PARAMETER.matcher(template).replaceAll("{}").replaceFirst("^/api/v1", "");
  }
}
