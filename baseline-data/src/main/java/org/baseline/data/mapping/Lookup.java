package org.baseline.data.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baseline.data.mapping.CodeLookup.CodeTable;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/**
 * Turns a code into another by a value mapping. A parameter of that mapping is either fixed in the
 * settings or is a further input.
 */
record Lookup(
    CodeLookup.Request request,
    List<String> inputs,
    Map<String, String> fixed,
    Fallback fallback,
    @Nullable CodeTable table)
    implements Transformation {

  static Transformation of(Settings settings) {
    var fixed = new HashMap<String, String>();
    JsonNode given = settings.value("Parameters").orElseGet(JsonNodeFactory.instance::objectNode);
    if (!given.isObject()) {
      throw settings.flaw("Parameters", "Parameters must be an object of names and values");
    }
    given.forEachEntry(
        (name, value) ->
            fixed.put(name, settings.checked("Parameters", () -> Scalars.text(value))));
    List<String> inputs =
        Stream.concat(ONE_INPUT.stream(), settings.inputs(List.of()).stream()).distinct().toList();
    var parameters = new HashSet<>(fixed.keySet());
    parameters.addAll(inputs.subList(1, inputs.size()));
    var request =
        new CodeLookup.Request(
            settings.required("ValueMapping", String::strip),
            settings.parsed("Target", String::strip).orElse(null),
            Set.copyOf(parameters),
            settings.flag("Reverse"));
    return new Lookup(request, inputs, Map.copyOf(fixed), Fallback.of(settings), null);
  }

  @Override
  public Transformation boundTo(CodeLookup codes) {
    return new Lookup(request, inputs, fixed, fallback, codes.open(request));
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    JsonNode input = values.getFirst();
    String code = Scalars.text(input).strip();
    budget.scan(code.length());
    if (code.isEmpty()) {
      return requireNonNullElse(
          fallback.defaultValue(), input.isMissingNode() ? input : NullNode.getInstance());
    }
    var parameters = new TreeMap<>(fixed);
    for (int i = 1; i < inputs.size(); i++) {
      parameters.put(inputs.get(i), Scalars.text(values.get(i)).strip());
    }
    return requireNonNull(table)
        .find(code, parameters)
        .<JsonNode>map(StringNode::valueOf)
        .orElseGet(() -> fallback.instead(input, unmapped(code, parameters)));
  }

  private BadValue unmapped(String code, Map<String, String> parameters) {
    return BadValue.of(
        code,
        "is not mapped in "
            + request.valueMapping()
            + (parameters.isEmpty() ? "" : " for " + parameters));
  }
}
