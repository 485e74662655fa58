package org.baseline.api.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JsonNode;

/** Parses a body into a tree that is safe to store and to compute with, or says what is wrong. */
public final class JsonBodies {
  private static final int DEEPEST = 64;
  private static final int LONGEST_LIST = 100_000;

  /** Two bytes of text can be a value that takes a hundred in memory. */
  private static final int MOST_VALUES = 500_000;

  private static final int LONGEST_KEY = 1024;

  /** 1e999999999 is short to write, and takes gigabytes to add to. */
  private static final int LARGEST_EXPONENT = 1000;

  private JsonBodies() {}

  /** An empty body is an empty object. One that is not JSON is refused with the given code. */
  public static JsonNode parse(byte[] body, ErrorCode malformed) {
    String text = decode(body, malformed);
    if (text.isBlank()) {
      return Json.MAPPER.createObjectNode();
    }
    try (JsonParser parser = Json.MAPPER.createParser(text)) {
      try {
        int values = 0;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          check(parser, token);
          if ((token.isScalarValue() || token.isStructStart()) && ++values > MOST_VALUES) {
            throw new Refusal(
                ErrorCode.TOO_LARGE, "the body must have at most " + MOST_VALUES + " values");
          }
        }
        return Json.tree(text);
      } catch (JacksonException | NumberFormatException e) {
        throw notJson(parser, e, malformed);
      }
    }
  }

  private static String decode(byte[] body, ErrorCode malformed) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Refusal(malformed, "the body is not valid UTF-8");
    }
  }

  private static void check(JsonParser parser, JsonToken token) {
    TokenStreamContext place = parser.streamReadContext();
    if (place.inArray() && place.getEntryCount() > LONGEST_LIST) {
      refuse(place.getParent(), "must have at most " + LONGEST_LIST + " items");
    }
    switch (token) {
      case PROPERTY_NAME -> {
        String key = parser.currentName();
        Texts.flaw(key)
            .or(() -> Optional.of("is too long").filter(_ -> key.length() > LONGEST_KEY))
            .ifPresent(flaw -> refuse(place.getParent(), "has a key that " + flaw));
      }
      case VALUE_STRING -> Texts.flaw(parser.getString()).ifPresent(flaw -> refuse(place, flaw));
      case VALUE_NUMBER_FLOAT -> {
        if (Math.abs((long) parser.getDecimalValue().scale()) > LARGEST_EXPONENT) {
          refuse(place, "must have an exponent within " + LARGEST_EXPONENT + " of zero");
        }
      }
      case START_OBJECT, START_ARRAY -> {
        if (place.getNestingDepth() > DEEPEST) {
          refuse(place.getParent(), "is nested deeper than " + DEEPEST + " levels");
        }
      }
      default -> {}
    }
  }

  private static void refuse(TokenStreamContext place, String flaw) {
    throw FieldPath.of(place).refusal(flaw);
  }

  /** Jackson's own message would quote the body and name its internals. */
  private static Refusal notJson(JsonParser parser, RuntimeException cause, ErrorCode code) {
    TokenStreamLocation at = parser.currentLocation();
    String field = FieldPath.of(parser.streamReadContext()).orNull();
    boolean repeated = String.valueOf(cause.getMessage()).startsWith("Duplicate");
    String message =
        "the body is not valid JSON: %s at line %d, column %d%s"
            .formatted(
                repeated ? "a key is repeated" : "it cannot be read",
                at.getLineNr(),
                at.getColumnNr(),
                field == null ? "" : ", near " + field);
    return new Refusal(code, List.of(new Refusal.Problem(message, field)));
  }
}
