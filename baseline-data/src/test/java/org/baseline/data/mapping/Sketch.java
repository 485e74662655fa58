package org.baseline.data.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.value.Scalars;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Writes mappings briefly. An end is an attribute's path, or a function's ID and key as "f.A". */
public final class Sketch {
  private static final JsonMapper RELAXED =
      Scalars.EXACT_JSON
          .rebuild()
          .enable(
              JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
          .build();

  private final List<MappingConnection> connections = new ArrayList<>();
  private final List<MappingFunction> functions = new ArrayList<>();

  public static JsonNode json(String relaxed) {
    return RELAXED.readTree(relaxed);
  }

  /** From the attribute "in" through one function to the attribute "out". */
  static Sketch through(String function, String settings) {
    return new Sketch()
        .function("f", function, settings)
        .connect("in", "f.Input")
        .connect("f.Output", "out");
  }

  public Sketch function(String id, String function, String settings) {
    functions.add(MappingFunction.of(id, function, json(settings)));
    return this;
  }

  public Sketch connect(String from, String to) {
    return connect(from, to, false);
  }

  Sketch connect(String from, String to, boolean foreignKey) {
    connections.add(
        new MappingConnection(
            end(from, ConnectionEnd::source), end(to, ConnectionEnd::target), foreignKey));
    return this;
  }

  private static ConnectionEnd end(String text, Function<String, ConnectionEnd> attribute) {
    int dot = text.indexOf('.');
    return dot < 0
        ? attribute.apply(text)
        : ConnectionEnd.function(text.substring(0, dot), text.substring(dot + 1));
  }

  public DataMapping mapping() {
    return new DataMapping(connections, functions);
  }

  RowMapper mapper() {
    return CompiledMapping.compile(mapping()).bind(CodeLookup.NONE);
  }

  JsonNode map(String row) {
    return recordOf(mapper().apply(json(row)));
  }

  public static JsonNode recordOf(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Mapped.class);
    return ((Outcome.Mapped) outcome).record();
  }

  List<String> errors(String row) {
    return errorsOf(mapper().apply(json(row)));
  }

  static List<String> errorsOf(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Refused.class);
    return ((Outcome.Refused) outcome).errors().stream().map(RowError::describe).toList();
  }
}
