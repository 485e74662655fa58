package org.baseline.api.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Type;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Binds a parsed body to a request record, strictly, and names the field that does not fit. */
public final class JsonBinding {
  /** The most characters in a string whose component has no {@code @Size} of its own. */
  private static final int LONGEST_TEXT = 16_384;

  private static final JsonMapper STRICT =
      Json.MAPPER
          .rebuild()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withConfigOverride(
              List.class,
              lists -> lists.setNullHandling(JsonSetter.Value.forContentNulls(Nulls.FAIL)))
          .addModule(
              new SimpleModule()
                  .addDeserializer(String.class, new BoundedText(LONGEST_TEXT))
                  .addDeserializer(UUID.class, new CanonicalUuid()))
          .build();

  private JsonBinding() {}

  public static <T> T bind(JsonNode tree, Class<T> type) {
    return type.cast(bind(tree, (Type) type));
  }

  static Object bind(JsonNode tree, Type type) {
    if (type == JsonNode.class) {
      return tree;
    }
    try {
      JsonNode given = tree.isNull() ? STRICT.createObjectNode() : tree;
      return STRICT.treeToValue(given, STRICT.constructType(type));
    } catch (InvalidDefinitionException ourOwnMistake) {
      throw ourOwnMistake;
    } catch (JacksonException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : FieldPath.of(e).refusal(flaw(e));
    }
  }

  private static String flaw(JacksonException failure) {
    return switch (failure) {
      case TooLong e -> e.getOriginalMessage();
      case InvalidNullException _ -> "must not be null";
      case MismatchedInputException e when e.getTargetType() != null ->
          "must be " + Expectations.of(e.getTargetType());
      case InputCoercionException e -> "must be " + Expectations.of(e.getTargetType());
      default ->
          failure.getCause() instanceof IllegalArgumentException cause
              ? "is not valid: " + cause.getMessage()
              : "is not valid";
    };
  }

  private static final class TooLong extends DatabindException {
    TooLong(JsonParser parser, int limit) {
      super(parser, "must have at most " + limit + " characters");
    }
  }

  private static final class BoundedText extends ValueDeserializer<String> {
    private final int limit;

    BoundedText(int limit) {
      this.limit = limit;
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      Size size = property == null ? null : property.getAnnotation(Size.class);
      boolean ofText = property != null && property.getType().hasRawClass(String.class);
      return size != null && ofText ? new BoundedText(size.max()) : this;
    }

    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) {
      if (!parser.hasToken(JsonToken.VALUE_STRING)) {
        throw MismatchedInputException.from(parser, String.class, "not a string");
      }
      String text = parser.getString();
      if (text.length() > limit) {
        throw new TooLong(parser, limit);
      }
      return text;
    }
  }

  /** Jackson's own also takes Base64, so any 24 letters would pass for an id. */
  private static final class CanonicalUuid extends ValueDeserializer<UUID> {
    @Override
    public UUID deserialize(JsonParser parser, DeserializationContext context) {
      String text = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : "";
      try {
        UUID id = UUID.fromString(text);
        if (id.toString().equalsIgnoreCase(text)) {
          return id;
        }
        throw new IllegalArgumentException("a group is too short");
      } catch (IllegalArgumentException e) {
        throw MismatchedInputException.from(parser, UUID.class, "not a UUID");
      }
    }
  }
}
