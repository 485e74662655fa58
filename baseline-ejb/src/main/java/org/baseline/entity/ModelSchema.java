package org.baseline.entity;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.baseline.attribute.AttributePath;
import org.baseline.mapping.MappingField;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The data schema that says what a workstep's model says. */
final class ModelSchema {
  private static final Map<String, String> TYPES =
      Map.of(
          "string", "String",
          "integer", "Integer",
          "decimal", "Double",
          "boolean", "Boolean",
          "date", "Datetime",
          "datetime", "Datetime",
          "list", "Structure");

  private ModelSchema() {}

  static ObjectNode of(MappingModel model) {
    return EntityType.rootOf(
        attributes(
            model.fields().stream()
                .filter(field -> !field.name().equals(AttributePath.INTERNAL))
                .toList()));
  }

  /** A field of any other type is left out, and so is kept untyped. */
  private static ArrayNode attributes(List<MappingField> fields) {
    ArrayNode attributes = Json.MAPPER.createArrayNode();
    for (MappingField field : fields) {
      String type = TYPES.get(field.type().toLowerCase(Locale.ROOT));
      if (type != null) {
        ObjectNode attribute =
            attributes
                .addObject()
                .put("Key", field.name())
                .put("Name", field.name())
                .put("Type", type);
        if (field.description() != null) {
          attribute.put("Description", field.description());
        }
        if (type.equals("Structure")) {
          attribute.put("IsArray", true).set("Structure", attributes(field.fields()));
        }
      }
    }
    return attributes;
  }
}
