package org.baseline.data.mapping;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.stream.Collectors;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** A mapping as its author wrote it. {@link CompiledMapping#compile} checks it. */
public record DataMapping(
    @JsonProperty("Connections") List<MappingConnection> connections,
    @JsonProperty("Functions") List<MappingFunction> functions) {

  /** Carries a value from the source or a function's output to the target or a function's input. */
  public record MappingConnection(
      @JsonProperty("Left") @Nullable ConnectionEnd left,
      @JsonProperty("Right") @Nullable ConnectionEnd right,
      @JsonProperty("IsForeignKey") boolean foreignKey) {}

  /** The path is an attribute's, or on the function panel a function's ID. */
  public record ConnectionEnd(
      @JsonProperty("Panel") @Nullable String panel,
      @JsonProperty("Path") @Nullable String path,
      @JsonProperty("Key") @Nullable String key) {

    public static ConnectionEnd source(String path) {
      return new ConnectionEnd("left", path, "out");
    }

    public static ConnectionEnd target(String path) {
      return new ConnectionEnd("right", path, "in");
    }

    public static ConnectionEnd function(String id, String key) {
      return new ConnectionEnd("function", id, key);
    }

    public boolean onFunction() {
      return "function".equals(panel);
    }
  }

  /** A Calc may have its Inputs and Formula beside its Settings or in them. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record MappingFunction(
      @JsonProperty("ID") @Nullable String id,
      @JsonProperty("Function") @Nullable String function,
      @JsonProperty("Settings") @Nullable JsonNode settings,
      @JsonProperty("Inputs") @Nullable List<String> inputs,
      @JsonProperty("Formula") @Nullable String formula) {

    public static MappingFunction of(String id, String function, JsonNode settings) {
      return new MappingFunction(id, function, settings, null, null);
    }
  }

  public DataMapping {
    connections = List.copyOf(requireNonNullElse(connections, List.of()));
    functions = List.copyOf(requireNonNullElse(functions, List.of()));
  }

  /**
   * Reads a mapping that did not come through the API, such as one in a file.
   *
   * @throws InvalidMapping if the JSON has another shape
   */
  public static DataMapping read(JsonNode json) {
    if (!json.isObject()) {
      throw new InvalidMapping("", "a data mapping is an object with Connections and Functions");
    }
    try {
      return Scalars.EXACT_JSON.treeToValue(json, DataMapping.class);
    } catch (JacksonException e) {
      String field =
          e.getPath().stream()
              .map(
                  step ->
                      step.getPropertyName() == null
                          ? "[" + step.getIndex() + "]"
                          : "." + step.getPropertyName())
              .collect(Collectors.joining());
      throw new InvalidMapping(
          field.replaceFirst("^\\.", ""), "this has the wrong type, or holds a null");
    }
  }
}
