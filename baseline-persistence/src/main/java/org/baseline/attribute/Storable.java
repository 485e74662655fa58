package org.baseline.attribute;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What PostgreSQL's jsonb can hold and give back: no NUL or lone surrogate, and no number so long
 * that, written out in full as jsonb writes it, it could not be parsed again.
 */
public final class Storable {
  private static final int MOST_DIGITS = 400;
  private static final int DEEPEST = 48;
  private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}]");
  private static final String REPLACEMENT = "\uFFFD";

  private Storable() {}

  public static void require(Given given) {
    require(given, 0);
  }

  /**
   * For what must be kept whatever it holds: each part that does not fit becomes text that does.
   */
  public static JsonNode nearest(JsonNode value) {
    return nearest(value, 0);
  }

  public static String nearest(String text) {
    return UNSTORABLE.matcher(text).replaceAll(REPLACEMENT);
  }

  private static void require(Given given, int depth) {
    JsonNode value = given.value();
    Optional<String> flaw = flaw(value, depth);
    if (flaw.isPresent()) {
      throw given.wrong(flaw.get());
    }
    if (value.isArray()) {
      given.items().forEach(item -> require(item, depth + 1));
    }
    for (String key : value.propertyNames()) {
      if (!fits(key)) {
        throw given.wrong("has a key with a NUL character or a lone surrogate");
      }
      require(given.get(key), depth + 1);
    }
  }

  private static JsonNode nearest(JsonNode value, int depth) {
    if (flaw(value, depth).isPresent()) {
      return Json.MAPPER.stringNode(
          nearest(value.isString() ? value.stringValue() : value.toString()));
    }
    if (value.isArray()) {
      return Json.MAPPER
          .createArrayNode()
          .addAll(value.valueStream().map(item -> nearest(item, depth + 1)).toList());
    }
    if (value.isObject()) {
      ObjectNode copy = Json.MAPPER.createObjectNode();
      value.forEachEntry((key, member) -> copy.set(nearest(key), nearest(member, depth + 1)));
      return copy;
    }
    return value;
  }

  private static Optional<String> flaw(JsonNode value, int depth) {
    if (value.isString() && !fits(value.stringValue())) {
      return Optional.of("must not contain a NUL character or a lone surrogate");
    }
    if (value.isNumber() && value.decimalValueOpt().filter(Storable::fits).isEmpty()) {
      return Optional.of("must have at most " + MOST_DIGITS + " digits on each side of the point");
    }
    if (value.isContainer() && depth >= DEEPEST) {
      return Optional.of("is nested deeper than " + DEEPEST + " levels");
    }
    return Optional.empty();
  }

  private static boolean fits(String text) {
    return !UNSTORABLE.matcher(text).find();
  }

  private static boolean fits(BigDecimal number) {
    return number.scale() <= MOST_DIGITS
        && (long) number.precision() - number.scale() <= MOST_DIGITS;
  }
}
