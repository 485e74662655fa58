package org.baseline.zk.record;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A record checked against its model, with the values that rules read in it. */
public final class RecordCheck {
  private static final int MAX_VIOLATIONS = 100;

  /** Digits on either side of the point. Stores write numbers out in full: 1e999999999 must not. */
  private static final int MAX_DIGITS = 400;

  private static final String TOO_MANY_DIGITS =
      "has more than " + MAX_DIGITS + " digits before or after the point";
  private static final Pattern NUMERAL =
      Pattern.compile("-?[0-9]{1,999}(\\.[0-9]{1,999})?([eE][+-]?[0-9]{1,9})?");

  private final List<Violation> violations = new ArrayList<>();
  private final Row row;

  /** Checks a record against a model, of which {@code read} is the part that rules read. */
  public RecordCheck(Model model, Model read, JsonNode record) {
    checkPortable(() -> "", record);
    row = violations.isEmpty() ? row("", model, read, record) : Row.ZEROS;
  }

  /** The first hundred at most. */
  public List<Violation> violations() {
    return List.copyOf(violations);
  }

  /** Throws if there is a violation. */
  public Row values() {
    if (!violations.isEmpty()) {
      throw new IllegalArgumentException(
          violations.stream().map(Violation::message).collect(Collectors.joining("; ")));
    }
    return row;
  }

  /**
   * Inside the model or outside, a value must reach the other party as it is. The path is lazy
   * because its names are the sender's, and may be long.
   */
  private void checkPortable(Supplier<String> path, JsonNode node) {
    if (violations.size() == MAX_VIOLATIONS) {
      return;
    }
    if (node.isObject()) {
      for (Map.Entry<String, JsonNode> property : node.properties()) {
        if (isPortable(property.getKey())) {
          checkPortable(() -> Violation.path(path.get(), property.getKey()), property.getValue());
        } else {
          refuse(path.get(), "has a field whose name holds a NUL or half of a surrogate pair");
        }
      }
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        int index = i;
        checkPortable(() -> path.get() + "[" + index + "]", node.get(i));
      }
    } else if (node.isString() && !isPortable(node.stringValue())) {
      refuse(path.get(), "holds a NUL or half of a surrogate pair");
    } else if (node.isDouble() || node.isFloat()) {
      refuse(path.get(), "was read as a floating-point number, which is not exact");
    } else if (node.isNumber() && hasTooManyDigits(node.decimalValue())) {
      refuse(path.get(), TOO_MANY_DIGITS);
    }
  }

  private Row row(String parent, Model model, Model read, JsonNode node) {
    if (!node.isObject()) {
      refuse(parent, "must be a JSON object");
      return Row.ZEROS;
    }
    Map<String, Value> values = new HashMap<>();
    for (Field field : model.fields()) {
      String path = Violation.path(parent, field.name());
      Optional<Field> asRead = read.field(field.name());
      String presence = ImpliedFields.presenceOf(field).name();
      boolean mayBeAbsent = read.field(presence).isPresent();
      if (mayBeAbsent) {
        values.put(presence, new Value.Flag(node.hasNonNull(field.name())));
      }
      if (node.hasNonNull(field.name())) {
        value(path, field, asRead, node.get(field.name()))
            .filter(_ -> asRead.isPresent())
            .ifPresent(value -> values.put(field.name(), value));
      } else if (field.required()) {
        refuse(path, "is required");
      } else if (asRead.isPresent() && !mayBeAbsent) {
        refuse(path, "is required, because a rule reads it");
      }
    }
    return new Row(values);
  }

  private Optional<Value> value(String path, Field field, Optional<Field> asRead, JsonNode node) {
    return switch (field.kind()) {
      case STRING ->
          node.isString()
              ? Optional.of(new Value.Text(node.stringValue()))
              : refused(path, "must be a string");
      case BOOLEAN ->
          node.isBoolean()
              ? Optional.of(new Value.Flag(node.booleanValue()))
              : refused(path, "must be true or false");
      case INTEGER, DECIMAL -> number(path, field, asRead.isPresent(), node);
      case DATE -> time(path, node, Times::parseDate, "a date such as 2026-01-31");
      case DATETIME ->
          time(path, node, Times::parseDateTime, "a time with offset such as 2026-01-31T09:30:00Z");
      case LIST -> items(path, field, asRead.map(Field::fields).orElse(List.of()), node);
      case OPAQUE -> Optional.empty();
    };
  }

  private Optional<Value> number(String path, Field field, boolean read, JsonNode node) {
    BigDecimal number = numberIn(node).orElse(null);
    if (number == null) {
      return refused(path, "must be a number");
    }
    if (hasTooManyDigits(number)) {
      return refused(path, TOO_MANY_DIGITS);
    }
    if (number.stripTrailingZeros().scale() > field.decimals()) {
      String allowed =
          field.decimals() == 0
              ? "must be a whole number"
              : "may have at most " + field.decimals() + " decimals";
      return refused(path, "is " + number + " and " + allowed);
    }
    if (field.min() != null && number.compareTo(field.min()) < 0) {
      return refused(path, "is " + number + " and must be at least " + field.min().toPlainString());
    }
    if (field.max() != null && number.compareTo(field.max()) > 0) {
      return refused(path, "is " + number + " and must be at most " + field.max().toPlainString());
    }
    FixedPoint range = FixedPoint.of(field);
    if (read && !range.holds(number)) {
      return refused(
          path,
          "is %s, but a rule reads it, so it must be from %s to %s"
              .formatted(number, range.min().toPlainString(), range.max().toPlainString()));
    }
    return Optional.of(new Value.Amount(number));
  }

  private Optional<Value> time(
      String path, JsonNode node, Function<String, Optional<BigDecimal>> parser, String expected) {
    return node.stringValueOpt()
        .flatMap(parser)
        .<Value>map(Value.Amount::new)
        .or(() -> refused(path, "must be " + expected));
  }

  private Optional<Value> items(String path, Field list, List<Field> read, JsonNode node) {
    if (!node.isArray()) {
      return refused(path, "must be a list");
    }
    if (node.size() > list.capacity()) {
      return refused(path, "has " + node.size() + " items, and max_items is " + list.capacity());
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      // A list that declares no fields may hold anything, such as plain strings.
      rows.add(
          list.fields().isEmpty()
              ? Row.ZEROS
              : row(path + "[" + i + "]", list.items(), new Model(read), node.get(i)));
    }
    list.keyField().ifPresent(key -> checkKeys(path, key, node));
    return Optional.of(new Value.Items(rows));
  }

  private void checkKeys(String path, Field key, JsonNode items) {
    var lines = new HashMap<String, Integer>();
    for (int i = 0; i < items.size(); i++) {
      String keyPath = Violation.path(path + "[" + i + "]", key.name());
      if (!items.get(i).hasNonNull(key.name())) {
        if (violations.stream().noneMatch(known -> known.field().equals(keyPath))) {
          refuse(keyPath, "is required, because it is the list's key");
        }
        continue;
      }
      String value = CanonicalText.of(key.kind(), items.get(i).get(key.name()));
      Integer earlier = lines.putIfAbsent(value, i + 1);
      if (earlier != null) {
        refuse(
            keyPath,
            "must be unique, and lines %d and %d both have %s".formatted(earlier, i + 1, value));
      }
    }
  }

  private Optional<Value> refused(String path, String complaint) {
    refuse(path, complaint);
    return Optional.empty();
  }

  private void refuse(String path, String complaint) {
    if (violations.size() < MAX_VIOLATIONS) {
      violations.add(Violation.of(path, complaint));
    }
  }

  private static boolean isPortable(String text) {
    return text.codePoints().noneMatch(c -> c == 0 || CanonicalJson.isLoneSurrogate(c));
  }

  /** A number, or a string of one. */
  static Optional<BigDecimal> numberIn(JsonNode node) {
    return node.isNumber()
        ? node.decimalValueOpt()
        : node.stringValueOpt().filter(NUMERAL.asMatchPredicate()).map(BigDecimal::new);
  }

  static boolean hasTooManyDigits(BigDecimal number) {
    return number.scale() > MAX_DIGITS || (long) number.precision() - number.scale() > MAX_DIGITS;
  }
}
