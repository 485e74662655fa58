package org.baseline.mapping.types;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ValidationError;
import tools.jackson.databind.JsonNode;

/** What holds for a mapping type as a whole: its settings, its parameters and its lines. */
public interface MappingController {
  /** How a form asks for one of the type's instances. */
  record FieldLabel(String label, String help) {}

  /**
   * Something to choose before there is a table, such as a subsidiary.
   *
   * @param entity the list of the instance's values that it is chosen from
   */
  record Parameter(String id, String label, String help, String entity) {}

  FieldLabel instanceLabel();

  /** The keys that a configuration may have. */
  Set<String> settings();

  List<ValidationError> validateConfiguration(JsonNode configuration);

  /** Why the organization cannot use this type, if it cannot. */
  default Optional<String> validateEnvironment(UUID organizationId) {
    return Optional.empty();
  }

  default List<Parameter> parameters() {
    return List.of();
  }

  default List<CodeEntry> parameterValues(MappingInstance instance, Parameter parameter) {
    return instance.list(parameter.entity());
  }

  /** For a line that maps something, and whose codes all exist and fit each other. */
  default Optional<ValidationError> validateMapping(MappingInstance instance, MappingLine line) {
    return Optional.empty();
  }
}
