package org.baseline.claims.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.baseline.claims.predicates.PredicateParameter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Reads one object of a submission. A field that is wrong is noted and read as a stand-in, so that
 * reading can go on to the next.
 */
final class ClaimFields {
  private static final int MOST_FIELDS = 32;
  private static final int LARGEST_EXPONENT = 1000;

  private final JsonNode object;
  private final String prefix;
  private final Violations violations;
  private final Set<String> known = new HashSet<>();

  ClaimFields(JsonNode object, String prefix, Violations violations) {
    this.object = object;
    this.prefix = prefix;
    this.violations = violations;
  }

  /** Null if the field is absent or null; else what the reader makes of it. */
  <T> @Nullable T optional(String name, Function<String, T> reader) {
    known.add(name);
    return object.hasNonNull(name) ? reader.apply(name) : null;
  }

  String text(String name, int longest) {
    JsonNode value = typed(name, JsonNode::isString, "a string");
    String text = value.isString() ? value.asString() : "";
    check(!text.isBlank(), name, "required", "must not be blank");
    check(
        text.length() <= longest,
        name,
        "maxLength",
        "must have at most " + longest + " characters");
    return text;
  }

  String version(String name) {
    String text = text(name, 32);
    check(
        text.matches("((0|[1-9][0-9]*)\\.){2}(0|[1-9][0-9]*)"),
        name,
        "semver",
        "must be MAJOR.MINOR.PATCH");
    return text;
  }

  long whole(String name) {
    return typed(
            name, value -> value.isIntegralNumber() && value.canConvertToLong(), "a whole number")
        .asLong(0);
  }

  BigDecimal percent(String name) {
    var kind = PredicateParameter.Kind.PERCENT;
    Optional<String> value = kind.canonical(scalar(typed(name, JsonNode::isNumber, "a number")));
    check(value.isPresent(), name, "range", "must be " + kind.expectation);
    return new BigDecimal(value.orElse("0"));
  }

  Instant time(String name) {
    try {
      Instant time = Instant.parse(text(name, 40));
      check(
          time.getNano() == 0 && time.getEpochSecond() >= 0,
          name,
          "format",
          "must be in whole seconds, from 1970");
      return time;
    } catch (DateTimeParseException e) {
      check(false, name, "format", "must be a time such as 2030-01-31T09:30:00Z");
      return Instant.EPOCH;
    }
  }

  <E extends Enum<E>> E choice(String name, Class<E> type) {
    return constant(name, typed(name, JsonNode::isString, "a string"), type);
  }

  <E extends Enum<E>> List<E> choices(String name, Class<E> type) {
    JsonNode array =
        typed(name, value -> value.isArray() && value.size() <= MOST_FIELDS, "a short array");
    return IntStream.range(0, array.size())
        .mapToObj(i -> constant(name + "[" + i + "]", array.path(i), type))
        .toList();
  }

  /** An object of strings and numbers, all as text. Null stands for absent. */
  Map<String, String> pairs(String name) {
    var pairs = new TreeMap<String, String>();
    typed(
            name,
            value -> value.isObject() && value.size() <= MOST_FIELDS,
            "an object of a few fields")
        .forEachEntry(
            (key, value) -> {
              if (!value.isNull()) {
                check(
                    value.isString() || value.isNumber(),
                    name + "." + key,
                    "type",
                    "must be a string or a number");
                pairs.put(key, scalar(value));
              }
            });
    return pairs;
  }

  <T> T object(String name, Function<ClaimFields, T> reader) {
    return new ClaimFields(
            typed(name, JsonNode::isObject, "an object"), prefix + name + ".", violations)
        .read(reader);
  }

  /** A field that the id would not cover is refused, so that no one believes that it counts. */
  <T> T read(Function<ClaimFields, T> reader) {
    T value = reader.apply(this);
    object.propertyNames().stream()
        .filter(name -> !known.contains(name))
        .limit(MOST_FIELDS)
        .forEach(name -> check(false, name, "unknown", "is not a field of a claim"));
    return value;
  }

  private <E extends Enum<E>> E constant(String name, JsonNode value, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    Optional<E> found = all.stream().filter(each -> each.name().equals(scalar(value))).findFirst();
    check(found.isPresent(), name, "enum", "must be one of " + all);
    return found.orElse(all.getFirst());
  }

  private JsonNode typed(String name, Predicate<JsonNode> fits, String expectation) {
    known.add(name);
    JsonNode value = object.path(name);
    check(object.hasNonNull(name), name, "required", "is required");
    check(fits.test(value), name, "type", "must be " + expectation);
    return fits.test(value) ? value : MissingNode.getInstance();
  }

  private void check(boolean holds, String name, String rule, String complaint) {
    violations.require(holds, prefix + name, rule, complaint);
  }

  /** Written out, a partner's 1e999999999 would fill the heap. With its exponent it is refused. */
  private static String scalar(JsonNode value) {
    if (!value.isNumber()) {
      return value.asString("");
    }
    BigDecimal number = value.decimalValue();
    return Math.abs((long) number.scale()) > LARGEST_EXPONENT
        ? number.toString()
        : number.toPlainString();
  }
}
