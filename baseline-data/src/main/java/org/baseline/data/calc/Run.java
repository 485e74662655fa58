package org.baseline.data.calc;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Fields;
import org.baseline.data.calc.Value.Items;
import org.baseline.data.calc.Value.Moment;
import org.baseline.data.calc.Value.NotANumber;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.calc.Value.Text;
import org.baseline.data.calc.Value.Truth;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** One evaluation of a formula: its inputs, its limits, and the conversions that cost something. */
final class Run {
  /** Levels of nested expressions, over all calls in progress. It keeps the Java stack small. */
  private static final int MAX_DEPTH = 600;

  private static final int DEPTH_OF_A_LEVEL_OF_DATA = 6;

  private final List<JsonNode> inputs;
  private final Budget budget;
  private int depth;

  /** As with eval, a formula's result is that of its last expression statement. */
  Value result = Nothing.UNDEFINED;

  Run(List<JsonNode> inputs, Budget budget) {
    this.inputs = inputs;
    this.budget = budget;
  }

  Budget budget() {
    return budget;
  }

  JsonNode input(int index) {
    return inputs.get(index);
  }

  <T> T deeper(int levels, Supplier<T> work) {
    depth += levels;
    try {
      if (depth > MAX_DEPTH) {
        throw new Budget.Exhausted("calls or data are nested too deeply");
      }
      return work.get();
    } finally {
      depth -= levels;
    }
  }

  /** For walking data, which a formula can make circular. */
  <T> T within(Supplier<T> work) {
    return deeper(DEPTH_OF_A_LEVEL_OF_DATA, work);
  }

  Value call(Callable function, Value... arguments) {
    budget.spend(1);
    return function.call(new Arguments(List.of(arguments), this));
  }

  Items items(List<? extends Value> values) {
    budget.allotItems(1L + values.size());
    return new Items(new ArrayList<>(values));
  }

  Items texts(Collection<String> texts) {
    return items(texts.stream().map(Value::of).toList());
  }

  /** Unlike in JavaScript, null and undefined are the empty text, and NaN is refused. */
  String text(Value value) {
    String text =
        switch (value) {
          case Text(String itself) -> itself;
          case Exact number -> {
            budget.spend(number.cost());
            yield requireNonNullElse(
                number.code(), number.decimal().stripTrailingZeros().toPlainString());
          }
          case NotANumber(BadValue cause) -> throw cause;
          case Truth truth -> String.valueOf(truth == Truth.TRUE);
          case Nothing _ -> "";
          case Items items -> join(items, ",");
          case Moment moment -> Dates.iso(moment);
          default ->
              throw new BadValue("a value of type " + value.typeOf() + " cannot be used as text");
        };
    budget.scan(text.length());
    return text;
  }

  String join(Items items, String separator) {
    var joined = new StringBuilder();
    for (int i = 0; i < items.list().size(); i++) {
      Value item = items.list().get(i);
      budget.append(joined, i == 0 ? "" : separator);
      budget.append(joined, within(() -> text(item)));
    }
    return joined.toString();
  }

  /** An {@link Exact} or a {@link NotANumber}. */
  Value number(Value value) {
    Value number =
        switch (value) {
          case Exact exact -> exact.withCode(null);
          case NotANumber _ -> value;
          case Truth truth -> truth == Truth.TRUE ? Exact.ONE : Exact.ZERO;
          case Nothing nothing ->
              nothing == Nothing.NULL
                  ? Exact.ZERO
                  : new NotANumber(
                      new BadValue("a value is missing; give it a default, as in ($A ?? 0)", ""));
          case Moment moment -> Value.of(moment.time.toInstant().toEpochMilli());
          case Text _, Items _ -> parse(text(value));
          default -> Value.notANumber("a value of type " + value.typeOf() + " is not a number");
        };
    budget.spend(number instanceof Exact exact ? exact.cost() : 0);
    return number;
  }

  private Value parse(String text) {
    budget.spend(4);
    return text.isBlank()
        ? Exact.ZERO
        : Decimals.parse(text.strip())
            .<Value>map(Exact::of)
            .orElseGet(() -> new NotANumber(BadValue.of(text, "is not a number")));
  }

  Value fromJson(JsonNode node) {
    budget.allotItems(1);
    if (node.isArray()) {
      var list = new ArrayList<Value>();
      node.forEach(item -> list.add(within(() -> fromJson(item))));
      return new Items(list);
    }
    if (node.isObject()) {
      var map = new LinkedHashMap<String, Value>();
      node.forEachEntry((key, item) -> map.put(key, within(() -> fromJson(item))));
      return new Fields(map);
    }
    if (Scalars.isAbsent(node)) {
      return node.isNull() ? Nothing.NULL : Nothing.UNDEFINED;
    }
    if (node.isNumber()) {
      return Exact.of(Decimals.of(node));
    }
    return node.isBoolean() ? Value.of(node.booleanValue()) : Value.of(node.asString());
  }

  JsonNode toJson(Value value) {
    budget.allotItems(1);
    return switch (value) {
      case Exact number when number.code() == null -> {
        budget.allotText(
            Math.max(number.numerator().precision(), Math.abs(number.numerator().scale())));
        yield Decimals.node(number.decimal());
      }
      case Truth truth -> BooleanNode.valueOf(truth == Truth.TRUE);
      case Nothing nothing ->
          nothing == Nothing.NULL ? NullNode.getInstance() : MissingNode.getInstance();
      case Items(List<Value> list) -> {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        list.forEach(
            item ->
                array.add(within(() -> toJson(item == Nothing.UNDEFINED ? Nothing.NULL : item))));
        yield array;
      }
      case Fields(Map<String, Value> map) -> {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        map.forEach(
            (key, item) -> {
              budget.allotText(key.length());
              if (item != Nothing.UNDEFINED) {
                object.set(key, within(() -> toJson(item)));
              }
            });
        yield object;
      }
      default -> {
        String text = text(value);
        budget.allotText(text.length());
        yield StringNode.valueOf(text);
      }
    };
  }
}
