package org.baseline.yaml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.zk.record.Defaults;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.Violation;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads a step's {@code fields}, and whatever else is written as a field is. */
final class FieldReader {
  static final FieldReader FORMAT_1 = new FieldReader(false);
  static final FieldReader FORMAT_2 = new FieldReader(true);

  private static final List<String> TYPES =
      List.of("string", "integer", "decimal", "boolean", "date", "datetime", "list", "any");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]{1,40}(\\.[0-9]{1,40})?");

  private final boolean format2;

  private FieldReader(boolean format2) {
    this.format2 = format2;
  }

  List<Field> fields(Yaml fields) {
    var read = new ArrayList<Field>();
    fields.asMapping("fields").entries().forEach((name, entry) -> read.add(field(name, entry)));
    return read;
  }

  /** A type alone stands for the settings that have only that. */
  static Yaml.Mapping settingsOf(Yaml.Entry entry) {
    return entry.value() instanceof Yaml.Mapping given
        ? given
        : new Yaml.Mapping(entry.place(), new LinkedHashMap<>(Map.of("type", entry)));
  }

  static @Nullable BigDecimal bound(Yaml.Mapping settings, String key) {
    return settings.find(key).map(value -> number(value, key)).orElse(null);
  }

  private Field field(String name, Yaml.Entry entry) {
    Yaml.Mapping settings = settingsOf(entry);
    String type =
        settings
            .choice("type", allowed(TYPES, List.of("file")))
            .orElseThrow(() -> entry.place().refusal(name + " needs a type"));
    settings.withOnly(
        switch (type) {
          case "integer" -> allowed(List.of("type", "required"), List.of("min", "max", "default"));
          case "decimal" ->
              allowed(List.of("type", "required", "scale"), List.of("min", "max", "default"));
          case "list" ->
              allowed(List.of("type", "required", "max_items", "fields"), List.of("key"));
          case "file", "any" -> allowed(List.of("type", "required"), List.of());
          default -> allowed(List.of("type", "required"), List.of("default"));
        });
    var field =
        new Field(
            name,
            type,
            settings.flag("required").orElse(false),
            settings.number("scale").orElse(null),
            settings.number("max_items").orElse(null),
            settings.find("fields").map(this::fields).orElse(List.of()),
            settings.text("key").orElse(null),
            bound(settings, "min"),
            bound(settings, "max"),
            settings.find("default").map(value -> fallback(type, value, settings)).orElse(null));
    var alone = new Model(List.of(field));
    List<Violation> problems =
        alone.problems().isEmpty() ? Defaults.problemsIn(alone) : alone.problems();
    if (!problems.isEmpty()) {
      throw entry.place().refusal(problems.getFirst().message());
    }
    return field;
  }

  private static JsonNode fallback(String type, Yaml value, Yaml.Mapping settings) {
    JsonNodeFactory json = JsonNodeFactory.instance;
    return switch (type) {
      case "integer", "decimal" -> json.numberNode(number(value, "default"));
      case "boolean" -> json.booleanNode(settings.flag("default").orElseThrow());
      default -> {
        boolean emptyInQuotes =
            value instanceof Yaml.Scalar text
                && text.value().isEmpty()
                && text.start().filter(start -> !start.equals(text.place())).isPresent();
        yield json.stringNode(emptyInQuotes ? "" : value.asScalar("default").value());
      }
    };
  }

  private static BigDecimal number(Yaml value, String key) {
    String digits = value.asScalar(key).value();
    if (!NUMBER.matcher(digits).matches()) {
      throw value.place().refusal(key + " must be a number such as 12 or 0.01");
    }
    return new BigDecimal(digits);
  }

  private String[] allowed(List<String> always, List<String> inFormat2) {
    return Stream.concat(always.stream(), format2 ? inFormat2.stream() : Stream.empty())
        .toArray(String[]::new);
  }
}
