package org.baseline.data.records;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.KeyText;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** A field that a mapping writes, with those beneath it, and when two of its values are equal. */
final class Compared {
  private final Reconciliation.Layout layout;
  private final String path;
  private final Shape shape;
  private final Map<String, Compared> members = new LinkedHashMap<>();

  /** Whether the mapping writes it in one piece, with whatever members it has. */
  private boolean whole;

  private Compared(Reconciliation.Layout layout, String path, Shape shape) {
    this.layout = layout;
    this.path = path;
    this.shape = shape;
  }

  /** The record itself. */
  static Compared of(List<List<String>> written, Reconciliation.Layout layout) {
    var root = new Compared(layout, "", layout.shape());
    for (List<String> names : written) {
      Compared field = root;
      for (String name : names) {
        field = field.members.computeIfAbsent(name, field::newMember);
      }
      field.whole = true;
    }
    root.spreadWhole();
    return root;
  }

  String path() {
    return path;
  }

  Compared member(String name) {
    Compared known = members.get(name);
    return known == null ? newMember(name) : known;
  }

  /** Of a list. A key that the mapping does not write tells nothing. */
  Optional<String> lineKey() {
    return Optional.ofNullable(layout.lineKeys().get(path)).filter(members::containsKey);
  }

  /**
   * What is compared of a value: defaults put in, and empty members left out. A list keeps its
   * empty items, since a line is found by its place.
   */
  JsonNode in(JsonNode value) {
    if (value.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(value.valueStream().map(this::in).toList());
    }
    if (!value.isObject()) {
      return isEmpty(value) ? layout.defaults().getOrDefault(path, NullNode.instance) : value;
    }
    var names = new LinkedHashSet<>(members.keySet());
    if (whole) {
      names.addAll(value.propertyNames());
    }
    ObjectNode kept = JsonNodeFactory.instance.objectNode();
    for (String name : names) {
      JsonNode inner = member(name).in(value.path(name));
      if (!isEmpty(inner)) {
        kept.set(name, inner);
      }
    }
    return kept;
  }

  static boolean isEmpty(JsonNode value) {
    return value.isContainer()
        ? value.valueStream().allMatch(Compared::isEmpty)
        : Scalars.isAbsent(value) || (value.isString() && value.stringValue().isBlank());
  }

  /** Lines have no order that counts, unlike a list of plain values, such as coordinates. */
  static boolean isLines(JsonNode value) {
    return value.isArray() && value.valueStream().allMatch(it -> it.isObject() || it.isNull());
  }

  /** One text for each value, however it is spelt. */
  String text(JsonNode value) {
    if (isEmpty(value)) {
      return "";
    }
    if (value.isObject()) {
      return value.propertyNames().stream()
          .sorted()
          .map(name -> framed(name) + framed(member(name).text(value.path(name))))
          .collect(joining("", "{", "}"));
    }
    if (value.isArray()) {
      Stream<String> items = value.valueStream().map(this::text);
      return (isLines(value) ? items.filter(not(String::isEmpty)).sorted() : items)
          .map(Compared::framed)
          .collect(joining("", "[", "]"));
    }
    Optional<String> typed =
        switch (shape.type()) {
          case INTEGER, DECIMAL -> number(value);
          case DATETIME -> moment(value.asString());
          case STRING, BOOLEAN, DATE, OTHER -> value.isNumber() ? number(value) : Optional.empty();
        };
    return typed.orElseGet(() -> KeyText.plain(value.asString()));
  }

  /** Of the field at a path beneath this one. */
  String textAt(String below, JsonNode value) {
    Compared field = this;
    JsonNode inner = value;
    for (String name : below.split("/", -1)) {
      field = field.member(name);
      inner = inner.path(name);
    }
    return field.text(inner);
  }

  /** A field with no type gets a cell's text, which may spell the number that was agreed. */
  boolean areEqual(JsonNode one, JsonNode other) {
    return text(one).equals(text(other))
        || ((one.isNumber() || other.isNumber()) && number(one).equals(number(other)));
  }

  private Compared newMember(String name) {
    var member =
        new Compared(
            layout,
            path.isEmpty() ? name : path + "/" + name,
            shape.members().getOrDefault(name, Shape.of(Shape.Type.OTHER)));
    member.whole = whole;
    return member;
  }

  /** What is written in one piece has all the model's fields, and so their defaults and keys. */
  private void spreadWhole() {
    if (whole) {
      shape.members().keySet().stream()
          .sorted()
          .forEach(name -> members.computeIfAbsent(name, this::newMember));
    }
    for (Compared member : members.values()) {
      member.whole |= whole;
      member.spreadWhole();
    }
  }

  /** With its length, so that no text can pass for two. */
  private static String framed(String text) {
    return text.length() + ":" + text;
  }

  private static Optional<String> number(JsonNode value) {
    Optional<BigDecimal> number =
        value.isNumber()
            ? Optional.of(value.decimalValue())
            : value.stringValueOpt().map(String::strip).flatMap(Decimals::parse);
    return number.map(BigDecimal::stripTrailingZeros).map(Digits::of);
  }

  private static Optional<String> moment(String text) {
    try {
      return Optional.of(OffsetDateTime.parse(text).toInstant().toString());
    } catch (DateTimeParseException _) {
      return Optional.empty();
    }
  }
}
