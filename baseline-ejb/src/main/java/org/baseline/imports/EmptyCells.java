package org.baseline.imports;

import java.util.List;
import org.baseline.mapping.MappingField;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A row of a table cannot leave a column out, so an empty cell asks for the field's default. */
final class EmptyCells {
  private EmptyCells() {}

  static void dropWhereDefaulted(JsonNode row, List<MappingField> fields) {
    if (!(row instanceof ObjectNode object)) {
      return;
    }
    for (MappingField field : fields) {
      JsonNode value = object.path(field.name());
      if (value.isArray()) {
        value.forEach(item -> dropWhereDefaulted(item, field.fields()));
      } else if (field.defaultValue() != null
          && value.stringValueOpt().filter(String::isBlank).isPresent()) {
        object.remove(field.name());
      }
    }
  }
}
