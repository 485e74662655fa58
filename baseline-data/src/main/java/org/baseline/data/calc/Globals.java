package org.baseline.data.calc;

import static java.util.Map.entry;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Items;
import org.baseline.data.calc.Value.NotANumber;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.calc.Value.Search;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Regex;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Everything that a formula can name without declaring it. None of it can be changed. */
final class Globals {
  private static final Value NO_NUMBERS = Value.notANumber("there are no numbers to choose from");

  private static final Map<String, Value> ALL =
      Map.ofEntries(
          entry("NaN", Value.notANumber("the result is NaN")),
          function("round", Numbers::round),
          function("sum", arguments -> Numbers.fold(arguments, Exact.ZERO, Exact::add)),
          function("Number", arguments -> arguments.number(0)),
          function("BigInt", arguments -> arguments.number(0)),
          function("String", arguments -> Value.of(arguments.text(0))),
          function("Boolean", arguments -> Value.of(arguments.get(0).isTruthy())),
          function("Error", arguments -> Value.of(arguments.text(0))),
          function("Date", Dates::create),
          function(
              "RegExp",
              arguments -> search(arguments.text(0), arguments.text(1), arguments.budget())),
          function("Array", Globals::array),
          function("parseFloat", Numbers::parseFloat),
          function("parseInt", Numbers::parseInt),
          function("isNaN", arguments -> Value.of(arguments.number(0) instanceof NotANumber)),
          function("isFinite", arguments -> Value.of(arguments.number(0) instanceof Exact)),
          function("encodeURIComponent", Globals::encode),
          function("Number.parseFloat", Numbers::parseFloat),
          function("Number.parseInt", Numbers::parseInt),
          function("Number.isNaN", arguments -> Value.of(arguments.get(0) instanceof NotANumber)),
          function("Number.isFinite", arguments -> Value.of(arguments.get(0) instanceof Exact)),
          function(
              "Number.isInteger",
              arguments -> Value.of(arguments.get(0) instanceof Exact number && number.isWhole())),
          entry("Math.PI", Exact.of(new BigDecimal("3.141592653589793"))),
          function(
              "Math.abs", Numbers.unary(number -> number.signum() < 0 ? number.negate() : number)),
          function("Math.sign", Numbers.unary(number -> Value.of(number.signum()))),
          function("Math.floor", Numbers.toWhole(RoundingMode.FLOOR)),
          function("Math.ceil", Numbers.toWhole(RoundingMode.CEILING)),
          function("Math.trunc", Numbers.toWhole(RoundingMode.DOWN)),
          function("Math.round", Numbers.unary(Numbers::nearest)),
          function("Math.sqrt", Numbers::squareRoot),
          function(
              "Math.pow",
              arguments -> Operators.power(arguments.get(0), arguments.get(1), arguments.run())),
          function(
              "Math.min",
              arguments ->
                  Numbers.fold(arguments, NO_NUMBERS, (a, b) -> a.compareTo(b) <= 0 ? a : b)),
          function(
              "Math.max",
              arguments ->
                  Numbers.fold(arguments, NO_NUMBERS, (a, b) -> a.compareTo(b) >= 0 ? a : b)),
          function("Date.parse", arguments -> arguments.run().number(Dates.create(arguments))),
          function("Date.UTC", arguments -> arguments.run().number(Dates.create(arguments))),
          function("Array.isArray", arguments -> Value.of(arguments.get(0) instanceof Items)),
          function("Object.keys", arguments -> properties(arguments, (key, _) -> key)),
          function("Object.values", arguments -> properties(arguments, (_, value) -> value)),
          function(
              "Object.entries",
              arguments ->
                  properties(
                      arguments, (key, value) -> arguments.run().items(List.of(key, value)))),
          function("JSON.stringify", Globals::stringify),
          function("JSON.parse", Globals::parse));

  private Globals() {}

  /** By its full name, such as {@code Math.round}. */
  static @Nullable Value find(String name) {
    return ALL.get(name);
  }

  static boolean isNamespace(String name) {
    return ALL.keySet().stream().anyMatch(key -> key.startsWith(name + "."));
  }

  static Value search(String source, String flags, Budget budget) {
    if (!flags.matches("[gimsu]{0,5}")) {
      throw BadValue.of(flags, "holds flags other than g, i, m, s and u");
    }
    return new Search(Regex.compile(source, flags, budget), flags.contains("g"));
  }

  private static Map.Entry<String, Value> function(String name, Callable function) {
    return entry(name, function);
  }

  private static Value array(Arguments arguments) {
    boolean sized = arguments.values().size() == 1 && arguments.get(0) instanceof Exact;
    return arguments
        .run()
        .items(
            sized
                ? Collections.nCopies(Math.max(0, arguments.whole(0, 0)), Nothing.UNDEFINED)
                : arguments.values());
  }

  private static Value properties(Arguments arguments, BinaryOperator<Value> shape) {
    Run run = arguments.run();
    Value holder = arguments.get(0);
    return run.items(
        Members.keys(holder, run).stream()
            .map(Value::of)
            .map(key -> shape.apply(key, Members.get(holder, key, run)))
            .toList());
  }

  private static Value encode(Arguments arguments) {
    String text = arguments.text(0);
    arguments.budget().allotText(9L * text.length());
    return Value.of(URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20"));
  }

  private static Value stringify(Arguments arguments) {
    JsonNode tree = arguments.run().toJson(arguments.get(0));
    if (tree.isMissingNode()) {
      return Nothing.UNDEFINED;
    }
    var json = new StringBuilder();
    // Escapes can make the text six times as long as the tree, so it is paid for as it is written.
    Scalars.EXACT_JSON.writeValue(
        new Writer() {
          @Override
          public void write(char[] characters, int offset, int length) {
            arguments.budget().allotText(length);
            json.append(characters, offset, length);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        },
        tree);
    return Value.of(json.toString());
  }

  private static Value parse(Arguments arguments) {
    String text = arguments.text(0);
    arguments.budget().allotItems(text.length() / 2);
    try {
      return arguments.run().fromJson(Scalars.EXACT_JSON.readTree(text));
    } catch (JacksonException | NumberFormatException e) {
      throw BadValue.of(text, "is not JSON");
    }
  }
}
