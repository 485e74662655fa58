package org.baseline.styles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import tools.jackson.databind.JsonNode;

/** Reads calculator items. One of the wrong shape is always refused. */
enum CalculationReader {
  /** For a style that is being saved: an item that could never resolve is a mistake. */
  STRICT,
  /** For a trial: such an item is passed over, as the calculator would. */
  LENIENT;

  private enum Type {
    COLOR,
    INPUT,
    GRADIENT,
    MAPPING,
    TAG_COLOR,
    RANDOM_COLOR
  }

  private static final int MOST_ITEMS = 100;

  Calculation read(Kind kind, Given items) {
    if (items.items().size() > MOST_ITEMS) {
      throw items.wrong("may have at most " + MOST_ITEMS + " items");
    }
    return new Calculation(kind, items.items().stream().map(item -> item(kind, item)).toList());
  }

  private Calculation.Item item(Kind kind, Given item) {
    Type type = item.get("type").numbered(List.of(Type.values()));
    if (this == STRICT && kind != Kind.COLOR && type != Type.INPUT && type != Type.MAPPING) {
      throw item.get("type").wrong("gives a colour, and this setting needs " + kind.expected());
    }
    Given value = item.get("value");
    return switch (type) {
      case COLOR -> new Calculation.Fixed(literal(kind, value));
      case INPUT -> input(kind, value);
      case GRADIENT -> gradient(value);
      case MAPPING -> table(kind, value);
      case TAG_COLOR -> Calculation.Tinting.BY_TAG;
      case RANDOM_COLOR -> Calculation.Tinting.AT_RANDOM;
    };
  }

  /** Text that is no number or colour may be a path; an unsafe address is refused either way. */
  private Input input(Kind kind, Given value) {
    var input = new Input(scalar(value));
    boolean fixed = !value.value().isString() || (kind == Kind.URL && !input.isTemplate());
    return fixed ? new Input(literal(kind, value)) : input;
  }

  private Gradient gradient(Given value) {
    AttributePath field = value.get("field").path();
    var stops = new ArrayList<Gradient.Stop>();
    for (Given point : nonEmpty(value.get("points"))) {
      BigDecimal position = point.get("position").number();
      CssColors.parse(literal(Kind.COLOR, point.get("color")))
          .ifPresent(color -> stops.add(new Gradient.Stop(position, color)));
    }
    return new Gradient(field, stops);
  }

  private ValueTable table(Kind kind, Given value) {
    return new ValueTable(
        value.get("field").path(),
        nonEmpty(value.get("values")).stream()
            .map(
                option ->
                    new ValueTable.Option(
                        scalar(option.get("fieldValue")),
                        literal(kind, option.get("appliedValue"))))
            .toList());
  }

  private List<Given> nonEmpty(Given list) {
    if (this == STRICT && list.items().isEmpty()) {
      throw list.mustBe("an array of at least 1");
    }
    return list.items();
  }

  private String literal(Kind kind, Given given) {
    String text = scalar(given);
    if (this == STRICT && kind.read(text).isEmpty()) {
      throw given.mustBe(kind.expected());
    }
    return text;
  }

  private static String scalar(Given given) {
    JsonNode value = given.value();
    if (given.isAbsent() || value.isContainer()) {
      throw given.mustBe("text or a number");
    }
    return value.isNumber() ? value.decimalValue().toPlainString() : value.asString();
  }
}
