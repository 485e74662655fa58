package org.baseline.data.mapping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.StringNode;

/** A function's settings. Their names match in any case, and one that nothing reads is refused. */
final class Settings {
  private static final int MAX_INPUTS = 100;

  private final String path;
  private final Map<String, JsonNode> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Settings(String functionPath, MappingFunction function) {
    path = functionPath + ".Settings";
    if (function.inputs() != null) {
      given.put("Inputs", Scalars.EXACT_JSON.valueToTree(function.inputs()));
    }
    if (function.formula() != null) {
      given.put("Formula", StringNode.valueOf(function.formula()));
    }
    JsonNode settings = function.settings();
    if (settings != null && !settings.isNull()) {
      if (!settings.isObject()) {
        throw new InvalidMapping(path, "Settings must be an object");
      }
      settings.forEachEntry(given::put);
    }
    given.values().removeIf(JsonNode::isNull);
  }

  boolean has(String name) {
    return given.containsKey(name);
  }

  Optional<JsonNode> value(String name) {
    known.add(name);
    return Optional.ofNullable(given.get(name));
  }

  Optional<String> text(String name) {
    return value(name).map(value -> checked(name, () -> Scalars.text(value)));
  }

  /** Forms send the empty text for what was not filled in. */
  <T> Optional<T> parsed(String name, Function<String, T> parser) {
    return text(name)
        .filter(text -> !text.isEmpty())
        .map(text -> checked(name, () -> parser.apply(text)));
  }

  <T> T required(String name, Function<String, T> parser) {
    return parsed(name, parser).orElseThrow(() -> flaw(name, name + " is required"));
  }

  boolean flag(String name) {
    JsonNode value = value(name).orElse(BooleanNode.FALSE);
    if (!value.isBoolean()) {
      throw flaw(name, name + " must be true or false");
    }
    return value.booleanValue();
  }

  List<String> inputs(List<String> fallback) {
    Optional<JsonNode> list = value("Inputs");
    if (list.isEmpty()) {
      return fallback;
    }
    List<String> names =
        list.get()
            .valueStream()
            .filter(JsonNode::isString)
            .map(JsonNode::stringValue)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (!list.get().isArray() || names.size() != list.get().size() || names.size() > MAX_INPUTS) {
      throw flaw("Inputs", "Inputs must be a list of at most " + MAX_INPUTS + " different names");
    }
    return names;
  }

  void requireAllRead() {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw flaw(
            name, "this function has no setting " + BadValue.quote(name) + "; it has " + known);
      }
    }
  }

  <T> T checked(String name, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadValue e) {
      throw flaw(name, e.reason());
    }
  }

  InvalidMapping flaw(String name, String message) {
    return new InvalidMapping(path + "." + name, message);
  }
}
