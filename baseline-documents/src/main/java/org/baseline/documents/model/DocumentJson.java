package org.baseline.documents.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Decimals;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A document as JSON: its fields in snake case, without those that are empty. */
public final class DocumentJson {
  public static final int VERSION = 1;

  public static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
          .changeDefaultPropertyInclusion(
              it -> it.withValueInclusion(JsonInclude.Include.NON_EMPTY))
          .withConfigOverride(
              List.class,
              it -> it.setNullHandling(JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL)))
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private DocumentJson() {}

  /** With the {@code version} and the {@code kind} in front. */
  public static ObjectNode of(TradeDocument document) {
    ObjectNode json = MAPPER.createObjectNode();
    json.put("version", VERSION).put("kind", document.kind().id()).setAll(fieldsOf(document));
    if (document.kind().isBill()) {
      json.putIfAbsent("currency", json.nullNode());
      json.withArrayProperty("lines");
    }
    return json;
  }

  public static ObjectNode fieldsOf(TradeDocument document) {
    return MAPPER.valueToTree(document);
  }

  /** The reverse of {@link #of}. */
  public static TradeDocument read(JsonNode json, Consumer<String> notes) {
    Kind kind =
        Kind.withId(json.path("kind").stringValue(""))
            .orElseThrow(
                () ->
                    new DocumentFault(
                        "JSON needs a kind, which is one of "
                            + Stream.of(Kind.values()).map(Kind::id).toList()));
    if (json.has("version") && json.get("version").intValue(0) != VERSION) {
      throw new DocumentFault("only version " + VERSION + " of a document's JSON can be read");
    }
    return read(kind, json.asObject().deepCopy().without(List.of("version", "kind")), notes);
  }

  /** Works out what follows from the fields that are given, and notes sums that do not add up. */
  public static TradeDocument read(Kind kind, ObjectNode fields, Consumer<String> notes) {
    try {
      ObjectNode draft = fields.deepCopy();
      draft.removeIf(JsonNode::isNull);
      // Typed once before any arithmetic, since JSON from outside may hold anything.
      requireBounded(MAPPER.treeToValue(draft, kind.model()), "", false);
      draft = fieldsOf(MAPPER.treeToValue(draft, kind.model()), kind);
      Completion.complete(kind, draft, notes);
      TradeDocument document = MAPPER.treeToValue(draft, kind.model());
      requireBounded(document, "", true);
      if (document.kind() != kind) {
        throw new DocumentFault(
            "the type code %s is not that of %s"
                .formatted(
                    draft.get("type_code"), kind == Kind.INVOICE ? "an invoice" : "a credit note"));
      }
      return document;
    } catch (JacksonException e) {
      String field =
          e.getPath().stream()
              .map(
                  step ->
                      step.getIndex() < 0
                          ? "." + step.getPropertyName()
                          : "[" + step.getIndex() + "]")
              .collect(Collectors.joining())
              .replaceFirst("^\\.", "");
      throw new DocumentFault(
          e instanceof UnrecognizedPropertyException
              ? "the " + kind.label() + " cannot have a field " + field
              : field + " does not hold the right kind of value");
    }
  }

  private static ObjectNode fieldsOf(TradeDocument document, Kind kind) {
    ObjectNode fields = fieldsOf(document);
    if (kind.isBill()) {
      fields.putIfAbsent("type_code", fields.stringNode(kind == Kind.INVOICE ? "380" : "381"));
    }
    return fields;
  }

  /** Refuses a number too large to compute with and, if asked, a missing value that is required. */
  private static void requireBounded(Object value, String path, boolean whole) {
    switch (value) {
      case BigDecimal number -> {
        try {
          var _ = Decimals.bounded(number);
        } catch (BadValue e) {
          throw new DocumentFault(path + ": " + e.reason());
        }
      }
      case LocalDate day when day.getYear() < 1000 || day.getYear() > 9999 ->
          throw new DocumentFault(path + " needs a year of four digits");
      case List<?> items -> {
        for (int i = 0; i < items.size(); i++) {
          requireBounded(items.get(i), path + "[" + i + "]", whole);
        }
      }
      case Record record -> {
        for (RecordComponent part : record.getClass().getRecordComponents()) {
          String name = part.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
          String field = path.isEmpty() ? name : path + "." + name;
          Object given = valueOf(part, record);
          if (given != null) {
            requireBounded(given, field, whole);
          } else if (whole && !part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            throw new DocumentFault("the document has no " + field);
          }
        }
      }
      default -> {}
    }
  }

  private static @Nullable Object valueOf(RecordComponent part, Record record) {
    try {
      return part.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the model's records are public", e);
    }
  }
}
