package org.baseline.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts into the schemas what the scanner cannot see: JSpecify's nulls and our names for enums. */
final class WireTypes {
  /** The records and enums that routes take and give, by the name of their schema. */
  private final Map<String, Class<?>> named = new HashMap<>();

  void collect(Method route) {
    Stream.of(route.getGenericParameterTypes()).forEach(this::collect);
    collect(route.getGenericReturnType());
    APIResponseSchema answer = route.getAnnotation(APIResponseSchema.class);
    if (answer != null) {
      collect(answer.value());
    }
  }

  void refine(ObjectNode schemas) {
    schemas.forEachEntry((name, schema) -> {
      Class<?> type = named.get(name);
      if (type != null && type.isEnum()) {
        schema.asObject().set("enum", Json.MAPPER.valueToTree(type.getEnumConstants()));
      } else if (type != null) {
        Stream.of(type.getRecordComponents()).forEach(part -> allowNull(schema, part));
        if (type.isAnnotationPresent(CamelCase.class)) {
          Stream.of(type.getRecordComponents())
              .forEach(part -> rename(schema, nameOf(part), part.getName()));
        }
      }
    });
  }

  private void collect(Type type) {
    switch (type) {
      case ParameterizedType generic -> {
        collect(generic.getRawType());
        Stream.of(generic.getActualTypeArguments()).forEach(this::collect);
      }
      case Class<?> array when array.isArray() -> collect(array.getComponentType());
      case Class<?> wire when wire.isEnum() -> named.putIfAbsent(nameOf(wire), wire);
      case Class<?> wire when wire.isRecord() && named.putIfAbsent(nameOf(wire), wire) == null ->
          Stream.of(wire.getRecordComponents()).forEach(part -> collect(part.getGenericType()));
      default -> {}
    }
  }

  private static String nameOf(Class<?> type) {
    Schema schema = type.getAnnotation(Schema.class);
    return schema == null || schema.name().isEmpty() ? type.getSimpleName() : schema.name();
  }

  private static String nameOf(RecordComponent part) {
    JsonProperty renamed = part.getAccessor().getAnnotation(JsonProperty.class);
    return renamed == null || renamed.value().isEmpty()
        ? part.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT)
        : renamed.value();
  }

  private static void rename(JsonNode schema, String scanned, String name) {
    if (schema.get("properties") instanceof ObjectNode properties && properties.has(scanned)) {
      properties.set(name, properties.remove(scanned));
    }
    if (schema.get("required") instanceof ArrayNode required) {
      for (int i = 0; i < required.size(); i++) {
        if (required.get(i).asString().equals(scanned)) {
          required.set(i, name);
        }
      }
    }
  }

  private static void allowNull(JsonNode schema, RecordComponent part) {
    String name = nameOf(part);
    // A required part of a request is nullable only so that its absence gets a clear refusal.
    boolean required =
        schema.path("required").valueStream().anyMatch(n -> name.equals(n.asString()));
    if (required
        || !part.getAnnotatedType().isAnnotationPresent(Nullable.class)
        || !(schema.path("properties").get(name) instanceof ObjectNode property)) {
      return;
    }
    JsonNode type = property.remove("type");
    JsonNode reference = property.remove("$ref");
    if (reference != null) {
      ArrayNode either = property.putArray("anyOf");
      either.addObject().set("$ref", reference);
      either.addObject().put("type", "null");
    } else if (type != null) {
      property.set("type", type.isArray() ? type : property.arrayNode().add(type).add("null"));
    }
  }
}
