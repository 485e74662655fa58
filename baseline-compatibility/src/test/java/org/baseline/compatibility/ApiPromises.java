package org.baseline.compatibility;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * The operations of an OpenAPI description, with their parameters, fields, types and enum values.
 * References are followed, since the name of a schema is not on the wire.
 */
final class ApiPromises {
  private enum Direction {
    REQUEST,
    ANSWER
  }

  private final Promises promises = new Promises();
  private final Set<String> enclosingSchemas = new HashSet<>();
  private final JsonNode description;

  private ApiPromises(JsonNode description) {
    this.description = description;
  }

  static Promises of(JsonNode description) {
    var api = new ApiPromises(description);
    for (var path : description.required("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (method.getValue().has("responses")) {
          String name = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
          api.addOperation(name, method.getValue());
          api.addParameters(name, path.getValue());
        }
      }
    }
    return api.promises;
  }

  private void addOperation(String name, JsonNode operation) {
    promises.add(name);
    addParameters(name, operation);
    JsonNode body = resolve(operation.path("requestBody"));
    if (body.path("required").asBoolean(false)) {
      promises.addDemand(name, "a body");
    }
    addContent(name + " takes", body, Direction.REQUEST);
    for (var response : operation.required("responses").properties()) {
      // An operation may cease to fail in some way, so only the form of its errors is held.
      String status = response.getKey().matches("[45].*") ? "an error" : response.getKey();
      String answer = name + " answers " + status;
      JsonNode resolved = resolve(response.getValue());
      promises.add(answer);
      addContent(answer, resolved, Direction.ANSWER);
      resolved.path("headers").propertyNames().forEach(key -> promises.add(answer + " " + key));
    }
  }

  private void addParameters(String operation, JsonNode owner) {
    for (JsonNode each : owner.path("parameters")) {
      JsonNode parameter = resolve(each);
      String name = parameter.path("in").asString() + " " + parameter.path("name").asString();
      addSchema(operation + " " + name, parameter.path("schema"), Direction.REQUEST);
      if (parameter.path("required").asBoolean(false)) {
        promises.addDemand(operation, name);
      }
    }
  }

  private void addContent(String subject, JsonNode body, Direction direction) {
    for (var media : body.path("content").properties()) {
      String root = subject + " " + media.getKey() + " $";
      addSchema(root, media.getValue().path("schema"), direction);
    }
  }

  private void addSchema(String place, JsonNode schema, Direction direction) {
    promises.add(place);
    String reference = schema.path("$ref").asString("");
    if (!reference.isEmpty() && enclosingSchemas.add(reference)) {
      addSchema(place, resolve(schema), direction);
      enclosingSchemas.remove(reference);
    }
    for (String combination : List.of("allOf", "anyOf", "oneOf")) {
      schema.path(combination).forEach(part -> addSchema(place, part, direction));
    }
    addValues(place, schema, direction);
    for (var field : schema.path("properties").properties()) {
      addSchema(place + "." + field.getKey(), field.getValue(), direction);
    }
    for (JsonNode field : schema.path("required")) {
      switch (direction) {
        case REQUEST -> promises.addDemand(place, field.asString());
        case ANSWER -> promises.add(place + " always has " + field.asString());
      }
    }
    if (schema.has("items")) {
      addSchema(place + "[]", schema.get("items"), direction);
    }
    if (schema.path("additionalProperties").isObject()) {
      addSchema(place + ".*", schema.get("additionalProperties"), direction);
    }
  }

  private void addValues(String place, JsonNode schema, Direction direction) {
    JsonNode types = schema.path("type");
    for (JsonNode type : types.isString() ? List.of(types) : types) {
      if (direction == Direction.REQUEST || !type.asString().equals("null")) {
        promises.add(place + " may be " + type.asString());
      }
    }
    schema.path("enum").forEach(value -> promises.add(place + " may be " + value));
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? description.at(node.get("$ref").asString().substring(1)) : node;
  }
}
