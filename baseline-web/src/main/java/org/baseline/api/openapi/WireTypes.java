package org.baseline.api.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.callbacks.Callback;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Puts into the schemas what the scanner cannot see: JSpecify's nulls, what every answer has, and
 * our names for enums.
 */
final class WireTypes {
  /** The records and enums that routes give. */
  private final Set<Class<?>> answered = new LinkedHashSet<>();

  /** Those that routes take. A client may leave their parts out. */
  private final Set<Class<?>> requested = new LinkedHashSet<>();

  void collect(Method route) {
    Stream.of(route.getGenericParameterTypes()).forEach(type -> collect(type, requested));
    Stream.<AnnotatedElement>concat(Stream.of(route), Stream.of(route.getParameters()))
        .flatMap(place -> Stream.of(place.getAnnotationsByType(RequestBody.class)))
        .flatMap(body -> Stream.of(body.content()))
        .forEach(content -> collect(content.schema().implementation(), requested));
    collect(route.getGenericReturnType(), answered);
    Stream.of(route.getAnnotationsByType(Callback.class))
        .flatMap(callback -> Stream.of(callback.operations()))
        .flatMap(call -> Stream.of(call.requestBody().content()))
        .forEach(content -> collect(content.schema().implementation(), answered));
    Stream.of(route.getAnnotationsByType(APIResponseSchema.class))
        .forEach(answer -> collect(answer.value(), answered));
    Stream.of(route.getAnnotationsByType(APIResponse.class))
        .flatMap(answer -> Stream.of(answer.content()))
        .forEach(content -> collect(content.schema().implementation(), answered));
  }

  void refine(ObjectNode schemas) {
    schemas.forEachEntry(
        (name, schema) ->
            Stream.concat(requested.stream(), answered.stream())
                .filter(type -> isDescribedBy(type, name, schema))
                .findFirst()
                .ifPresent(type -> refine(type, schema.asObject())));
  }

  private void refine(Class<?> type, ObjectNode schema) {
    if (type.isEnum()) {
      schema.set("enum", Json.MAPPER.valueToTree(type.getEnumConstants()));
      return;
    }
    for (RecordComponent part : partsOf(type).toList()) {
      propertyFor(part, schema)
          .ifPresent(
              property -> {
                allowNull(schema, part, property);
                boolean present =
                    requested.contains(type)
                        ? hasNoDefault(part)
                        : isAlwaysWritten(part) && !isInNullablePart(type, part);
                if (present && !isRequired(schema, property)) {
                  schema.withArrayProperty("required").add(property);
                }
                if (type.isAnnotationPresent(CamelCase.class)) {
                  rename(schema, property, part.getName());
                }
              });
    }
  }

  /**
   * The scanner adds a number to a name that is taken, and a generic type's arguments to its name,
   * so the members must match as well.
   */
  private static boolean isDescribedBy(Class<?> type, String name, JsonNode schema) {
    if (type.isEnum() && type.isMemberClass() && !schema.has("enum")) {
      return name.equals(type.getEnclosingClass().getSimpleName() + type.getSimpleName());
    }
    String suffix = type.getTypeParameters().length > 0 ? ".*" : "\\d*";
    if (!name.startsWith(nameOf(type)) || !name.substring(nameOf(type).length()).matches(suffix)) {
      return false;
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name())
          .collect(Collectors.toSet())
          .equals(
              schema
                  .path("enum")
                  .valueStream()
                  .map(JsonNode::asString)
                  .collect(Collectors.toSet()));
    }
    return partsOf(type)
        .filter(part -> !isHidden(part))
        .allMatch(part -> propertyFor(part, schema).isPresent());
  }

  /** The parts of an unwrapped record are written as its owner's. */
  private static Stream<RecordComponent> partsOf(Class<?> type) {
    return Stream.of(type.getRecordComponents())
        .flatMap(part -> isUnwrapped(part) ? partsOf(part.getType()) : Stream.of(part));
  }

  private static boolean isInNullablePart(Class<?> type, RecordComponent part) {
    return Stream.of(type.getRecordComponents())
        .anyMatch(
            owner ->
                isUnwrapped(owner)
                    && isNullable(owner)
                    && owner.getType() == part.getDeclaringRecord());
  }

  private static boolean isUnwrapped(RecordComponent part) {
    return part.getAccessor().isAnnotationPresent(JsonUnwrapped.class);
  }

  private static boolean isHidden(RecordComponent part) {
    Schema described = part.getAccessor().getAnnotation(Schema.class);
    return described != null && described.hidden();
  }

  private static void collect(Type type, Set<Class<?>> found) {
    switch (type) {
      case ParameterizedType generic -> {
        collect(generic.getRawType(), found);
        Stream.of(generic.getActualTypeArguments()).forEach(each -> collect(each, found));
      }
      case Class<?> array when array.isArray() -> collect(array.getComponentType(), found);
      case Class<?> wire when wire.isEnum() -> found.add(wire);
      case Class<?> wire when wire.isRecord() && found.add(wire) ->
          Stream.of(wire.getRecordComponents())
              .forEach(part -> collect(part.getGenericType(), found));
      default -> {}
    }
  }

  /** Finds it in whichever letter case its record is written. */
  private static Optional<String> propertyFor(RecordComponent part, JsonNode schema) {
    JsonProperty renamed = part.getAccessor().getAnnotation(JsonProperty.class);
    return schema.path("properties").propertyNames().stream()
        .filter(
            name ->
                (renamed != null && name.equals(renamed.value()))
                    || name.replace("_", "").equalsIgnoreCase(part.getName()))
        .findFirst();
  }

  private static boolean isAlwaysWritten(RecordComponent part) {
    JsonInclude own = part.getAccessor().getAnnotation(JsonInclude.class);
    JsonInclude rule =
        own == null ? part.getDeclaringRecord().getAnnotation(JsonInclude.class) : own;
    return rule == null
        || rule.value() == JsonInclude.Include.ALWAYS
        || (rule.value() == JsonInclude.Include.NON_NULL && !isNullable(part));
  }

  private static boolean hasNoDefault(RecordComponent part) {
    Class<?> type = part.getType();
    return !isNullable(part) && !type.isPrimitive() && type != List.class && type != Map.class;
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

  private static boolean isNullable(RecordComponent part) {
    return part.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  private static boolean isRequired(JsonNode schema, String property) {
    return schema.path("required").valueStream().anyMatch(each -> property.equals(each.asString()));
  }

  private static String nameOf(Class<?> type) {
    Schema schema = type.getAnnotation(Schema.class);
    return schema == null || schema.name().isEmpty() ? type.getSimpleName() : schema.name();
  }

  private static void allowNull(JsonNode schema, RecordComponent part, String name) {
    // A required part of a request is nullable only so that its absence gets a clear refusal.
    if (isRequired(schema, name)
        || !isNullable(part)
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
