package org.baseline.mapping;

import java.util.List;
import org.baseline.data.analysis.AttributeSchema;

/** A workstep's model as the target of a data mapping. */
public final class ModelAttributes {
  private ModelAttributes() {}

  public static AttributeSchema of(MappingModel model) {
    return AttributeSchema.root(attributesOf(model.fields()));
  }

  private static List<AttributeSchema> attributesOf(List<MappingField> fields) {
    return fields.stream()
        .map(
            field ->
                field.fields().isEmpty()
                    ? AttributeSchema.of(field.name(), field.type(), false, null)
                    : AttributeSchema.of(
                        field.name(), "Structure", true, attributesOf(field.fields())))
        .toList();
  }
}
