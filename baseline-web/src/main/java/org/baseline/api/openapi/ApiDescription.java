package org.baseline.api.openapi;

import jakarta.ws.rs.GET;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.access.Guard;
import org.baseline.api.access.Open;
import org.baseline.api.errors.VerificationError;
import org.baseline.api.idempotency.Idempotent;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Completes the OpenAPI document that the build scanned. What the filters do for every route is
 * described here once, from the same marks that they read, so the two cannot drift apart.
 */
final class ApiDescription {
  private final ObjectNode document;
  private final ObjectNode common;
  private final WireTypes types = new WireTypes();

  private ApiDescription(ObjectNode document, ObjectNode common) {
    this.document = document;
    this.common = common;
  }

  /** The common document has the general information and the components that all routes share. */
  static ObjectNode complete(ObjectNode scanned, ObjectNode common) {
    return new ApiDescription(scanned, common).complete();
  }

  private ObjectNode complete() {
    document.withObjectProperty("info").setAll(common.get("info").asObject());
    for (var path : document.path("paths").properties()) {
      for (JsonNode operation : path.getValue()) {
        if (operation.has("operationId")) {
          describe(operation.asObject(), VerificationError.isUsedAt(path.getKey()));
        }
      }
    }
    ObjectNode components = document.withObjectProperty("components");
    types.refine(components.withObjectProperty("schemas"));
    common
        .get("components")
        .forEachEntry(
            (kind, shared) -> components.withObjectProperty(kind).setAll(shared.asObject()));
    return document;
  }

  private void describe(ObjectNode operation, boolean ofVerification) {
    Method method = methodOf(operation.get("operationId").asString());
    types.collect(method);
    if (operation.remove("callbacks") instanceof ObjectNode callbacks) {
      callbacks.forEachEntry(this::describeWebhook);
    }
    operation.put("operationId", shortId(method));
    ObjectNode responses = operation.withObjectProperty("responses");
    boolean open = Guard.isMarked(method, Open.class);

    ArrayNode security = operation.putArray("security");
    if (!open) {
      security.addObject().putArray("bearer");
      security.addObject().putArray("apiKey");
    }
    if (Guard.isMarked(method, AdminOnly.class)) {
      String description = operation.path("description").asString("");
      operation.put("description", (description + " For admins only.").strip());
    }
    if (method.isAnnotationPresent(Idempotent.class)) {
      operation
          .withArrayProperty("parameters")
          .addObject()
          .put("$ref", "#/components/parameters/IdempotencyKey");
    }
    if (Stream.of(method.getParameterTypes())
        .anyMatch(type -> type == Paging.class || type == OptionalPaging.class)) {
      responses
          .withObject("/200/headers/" + Responses.TOTAL_COUNT)
          .put("$ref", "#/components/headers/TotalCount");
    }
    for (String status : failuresOf(operation, method, open)) {
      responses
          .putObject(status)
          .put(
              "$ref",
              "#/components/responses/" + (ofVerification ? "VerificationFailure" : status));
    }
    responses.forEach(ApiDescription::supplyDescription);
  }

  /** The scanner finds a webhook only as a callback of the route that subscribes to it. */
  private void describeWebhook(String type, JsonNode callback) {
    ObjectNode call = callback.values().iterator().next().get("post").asObject();
    call.put("operationId", "Webhook_" + type.replace('.', '_'));
    call.setAll(common.get("x-webhook").asObject());
    document.withObjectProperty("webhooks").putObject(type).set("post", call);
  }

  private static List<String> failuresOf(ObjectNode operation, Method method, boolean open) {
    var statuses = new ArrayList<>(List.of("503"));
    boolean writes = !method.isAnnotationPresent(GET.class);
    if (writes || !open) {
      statuses.addAll(List.of("401", "403"));
    }
    if (operation.path("parameters").findValuesAsString("in").contains("path")) {
      statuses.add("404");
    }
    if (writes) {
      statuses.addAll(List.of("400", "409"));
    }
    if (operation.has("requestBody")) {
      statuses.add("413");
    }
    if (operation.has("requestBody") || operation.has("parameters")) {
      statuses.add("422");
    }
    // What a route says of a status itself, such as 429 for logins, gets the error body too.
    operation.path("responses").propertyNames().stream()
        .filter(status -> Set.of("429", "501").contains(status))
        .forEach(statuses::add);
    return statuses.stream().sorted().toList();
  }

  private static void supplyDescription(JsonNode response) {
    if (!response.has("$ref") && response.path("description").asString("").isEmpty()) {
      response.asObject().put("description", "Done");
    }
  }

  /** The scanner names an operation {@code package.Class_method}. */
  private static Method methodOf(String operationId) {
    int split = operationId.lastIndexOf('_');
    String name = operationId.substring(split + 1);
    try {
      return Stream.of(Class.forName(operationId.substring(0, split)).getMethods())
          .filter(method -> method.getName().equals(name))
          .findFirst()
          .orElseThrow();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the description names a class that is gone", e);
    }
  }

  private static String shortId(Method method) {
    String resource = method.getDeclaringClass().getSimpleName().replaceFirst("Resource$", "");
    return resource + "_" + method.getName();
  }
}
