package org.baseline.styles;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.baseline.attribute.Given;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One visual's settings, declared one by one with their defaults and then resolved together. */
final class Section {
  /** What an entity's altitude means. The order is that of the numbers on the wire. */
  enum Altitude {
    ABSOLUTE("Absolute position"),
    CLAMP_TO_GROUND("Clamp to ground"),
    RELATIVE_TO_GROUND("Reference to ground");

    private final String title;

    Altitude(String title) {
      this.title = title;
    }
  }

  private static final List<Altitude> ALTITUDES = List.of(Altitude.values());

  private final Given given;
  private final Map<String, Function<Styled, JsonNode>> settings = new LinkedHashMap<>();
  private Altitude altitude = Altitude.CLAMP_TO_GROUND;

  Section(Given given) {
    this.given = given;
  }

  /** Null where nothing resolves and the fallback is no value of the kind. */
  Section calculated(String name, Kind kind, String fallback) {
    Calculation calculation = CalculationReader.STRICT.read(kind, given.get(name));
    JsonNode otherwise = kind.read(fallback).orElse(Json.MAPPER.nullNode());
    settings.put(name, styled -> calculation.valueFor(styled).orElse(otherwise));
    return this;
  }

  <T> Section fixed(String name, Function<Given, T> reading, T fallback) {
    return constant(name, given.get(name).ifPresent(reading).orElse(fallback));
  }

  Section altitude(Altitude fallback, Altitude... unsupported) {
    Given option = given.get("altitudeOption");
    altitude = option.ifPresent(it -> it.get("id").numbered(ALTITUDES)).orElse(fallback);
    if (List.of(unsupported).contains(altitude)) {
      throw option
          .get("id")
          .wrong("is \"" + altitude.title + "\", which this kind of visual does not support");
    }
    ObjectNode resolved = Json.MAPPER.createObjectNode().put("id", ALTITUDES.indexOf(altitude));
    return constant("altitudeOption", resolved.put("name", altitude.title));
  }

  /** Only what lies on the ground is stacked, so this follows {@link #altitude}. */
  Section zIndex() {
    calculated("zIndex", Kind.NUMBER, "0");
    return altitude == Altitude.CLAMP_TO_GROUND ? this : constant("zIndex", 0);
  }

  ObjectNode resolve(Styled styled) {
    ObjectNode resolved = Json.MAPPER.createObjectNode();
    settings.forEach((name, setting) -> resolved.set(name, setting.apply(styled)));
    return resolved;
  }

  private Section constant(String name, Object value) {
    JsonNode node = Json.MAPPER.valueToTree(value);
    settings.put(name, _ -> node);
    return this;
  }
}
