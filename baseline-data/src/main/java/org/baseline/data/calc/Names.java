package org.baseline.data.calc;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Cell;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Scalars;
import org.mozilla.javascript.ast.AstNode;
import org.mozilla.javascript.ast.Name;
import tools.jackson.databind.JsonNode;

/** The names that a formula declares and uses, and what its inputs stand for. */
final class Names {
  private final List<String> inputs;
  private final Set<String> declared = new HashSet<>();
  private final List<Name> used = new ArrayList<>();

  Names(List<String> inputs) {
    this.inputs = inputs.stream().map(input -> "$" + input).toList();
  }

  static BadValue refuse(AstNode where, String reason) {
    return new BadValue(
        "%s at line %d, column %d"
            .formatted(reason, Math.max(1, where.getLineno()), Math.max(1, where.getColumn())));
  }

  String declare(Name name) {
    declared.add(name.getIdentifier());
    return name.getIdentifier();
  }

  boolean isDeclared(String name) {
    return declared.contains(name);
  }

  void requireAllKnown() {
    for (Name name : used) {
      String identifier = name.getIdentifier();
      if (!declared.contains(identifier)) {
        throw refuse(
            name,
            identifier
                + (identifier.startsWith("$")
                    ? " is none of the inputs " + inputs
                    : " is not defined in Calc"));
      }
    }
  }

  /**
   * A bare input means what it would if it were pasted in: text that spells a number or a boolean
   * is one. Other text stays text, and so does all text when a string's method is called on it.
   */
  Expressions.Expression read(Name name, boolean keepText) {
    String identifier = name.getIdentifier();
    int input = inputs.indexOf(identifier);
    Value global = Globals.find(identifier);
    if (input < 0 && global == null) {
      used.add(name);
    }
    return variables -> {
      Value value = variables.find(identifier);
      if (value != null) {
        return value;
      }
      if (input < 0) {
        return requireNonNullElse(global, Value.Nothing.UNDEFINED);
      }
      Value given = variables.run.fromJson(variables.run.input(input));
      if (given.isObject()) {
        variables.assign(identifier, given);
      }
      return !keepText && given instanceof Value.Text
          ? asPasted(variables.run.input(input), variables.run)
          : given;
    };
  }

  private static Value asPasted(JsonNode input, Run run) {
    String text = input.stringValue();
    run.budget().spend(4);
    if (text.equals("true") || text.equals("false")) {
      return Value.of(text.equals("true"));
    }
    String code = Decimals.looksLikeCode(text) ? text : null;
    return Cell.numberIn(input)
        .<Value>map(number -> Exact.of(number).withCode(code))
        .orElseGet(() -> Value.of(text));
  }

  /** A string in which each input's name gives way to its text, which is never parsed. */
  Expressions.Expression interpolate(String literal) {
    var texts = new ArrayList<String>();
    var places = new ArrayList<Integer>();
    int from = 0;
    for (int at = literal.indexOf('$');
        at >= 0;
        at = literal.indexOf('$', Math.max(from, at + 1))) {
      int dollar = at;
      Optional<String> input =
          inputs.stream()
              .filter(name -> literal.startsWith(name, dollar))
              .max(Comparator.comparingInt(String::length));
      if (input.isPresent()) {
        texts.add(literal.substring(from, at));
        places.add(inputs.indexOf(input.get()));
        from = at + input.get().length();
      }
    }
    String rest = literal.substring(from);
    if (places.isEmpty()) {
      return _ -> Value.of(rest);
    }
    return variables -> {
      Run run = variables.run;
      var text = new StringBuilder();
      for (int i = 0; i < places.size(); i++) {
        JsonNode input = run.input(places.get(i));
        run.budget().append(text, texts.get(i));
        run.budget()
            .append(
                text, input.isContainer() ? run.text(run.fromJson(input)) : Scalars.text(input));
      }
      run.budget().append(text, rest);
      return Value.of(text.toString());
    };
  }
}
