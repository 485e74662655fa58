package org.baseline.entity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A condition on an attribute, written like {@code quantity>=10}. On an array it holds if it holds
 * for any item.
 *
 * @param quoted the value stood in double quotes, and so is text whatever it looks like
 */
record Filter(AttributePath path, Operator operator, String value, boolean quoted) {
  /** Those of two characters come first, so that they are matched first. */
  enum Operator {
    DIFFERS("!="),
    AT_MOST("<="),
    AT_LEAST(">="),
    EQUALS("="),
    BELOW("<"),
    ABOVE(">"),
    CONTAINS("~");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    String symbol() {
      return symbol;
    }
  }

  static final String FIELD = "Filter";

  private static final Pattern PATH = Pattern.compile("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^\"!=<>~])++");
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,399})(\\.\\d{1,400})?([eE][+-]?\\d{1,3})?");

  static Filter parse(String text) {
    Matcher path = PATH.matcher(text);
    String rest = path.lookingAt() ? text.substring(path.end()) : "";
    Operator operator =
        Stream.of(Operator.values())
            .filter(each -> rest.startsWith(each.symbol))
            .findFirst()
            .orElseThrow(
                () -> wrong(text + " must be an attribute, one of = != < <= > >= ~, and a value"));
    String value = rest.substring(operator.symbol.length()).strip();
    boolean quoted = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
    return new Filter(
        AttributePath.parse(FIELD, path.group().strip()),
        operator,
        quoted ? value.substring(1, value.length() - 1) : value,
        quoted);
  }

  boolean isEquality() {
    return operator == Operator.EQUALS || operator == Operator.DIFFERS;
  }

  boolean asksForAbsence() {
    return isEquality() && !quoted && value.equals("null");
  }

  /** What the value can mean. With no type to say, 5 is equal to the number and to the text. */
  List<JsonNode> readings(Attribute.@Nullable Type type) {
    JsonNode text = Json.MAPPER.stringNode(value);
    Optional<JsonNode> number =
        Optional.of(value).filter(NUMBER.asMatchPredicate()).map(Json::tree);
    Optional<JsonNode> truth =
        Optional.of(value).filter(Set.of("true", "false")::contains).map(Json::tree);
    if (type == null) {
      Stream<JsonNode> literal = number.or(() -> truth).filter(_ -> !quoted).stream();
      return Stream.concat(literal, Stream.of(text)).limit(isEquality() ? 2 : 1).toList();
    }
    return switch (type) {
      case STRING, DATETIME -> List.of(text);
      case DOUBLE, INTEGER ->
          List.of(number.orElseThrow(() -> wrong("on " + path + " needs a number")));
      case BOOLEAN ->
          List.of(truth.orElseThrow(() -> wrong("on " + path + " needs true or false")));
      case STRUCTURE, GEOMETRY ->
          throw wrong("on " + path + " cannot compare a structure: name one of its members");
    };
  }

  private static Refusal wrong(String complaint) {
    return Refusal.invalid(FIELD, FIELD + " " + complaint);
  }
}
