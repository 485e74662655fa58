package org.baseline.imports;

import java.util.List;
import java.util.Locale;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.DataSchema;
import org.baseline.data.analysis.AttributeSchema;
import org.baseline.data.records.Shape;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.ModelAttributes;
import org.baseline.workflow.execution.RecordRouter;
import org.jspecify.annotations.Nullable;

/**
 * What an entity type or a workstep asks of the records that go into it.
 *
 * @param attributes null if it declares none, and so takes any
 * @param keys the attributes by which it tells records apart, whatever the mapping says
 * @param entities null for a workstep
 */
record Target(
    @Nullable AttributeSchema attributes,
    Shape shape,
    List<String> keys,
    @Nullable Entities entities) {
  /** The key is the one that the type was last imported by. */
  record Entities(boolean keepHistory, boolean exist, List<String> key) {}

  static Target of(RecordRouter.Destination step) {
    MappingModel model = step.model();
    return new Target(ModelAttributes.of(model), Shapes.ofModel(model.fields()), step.keys(), null);
  }

  static Target of(DataSchema schema, boolean hasEntities, List<String> importKey) {
    List<Attribute> top =
        schema.attributes().stream().filter(it -> it.path().segments().size() == 1).toList();
    return new Target(
        top.isEmpty() ? null : AttributeSchema.root(top.stream().map(Target::describe).toList()),
        Shapes.ofSchema(schema),
        List.of(),
        new Entities(!schema.historicKeys().isEmpty(), hasEntities, importKey));
  }

  boolean keepsHistory() {
    return entities != null && entities.keepHistory();
  }

  private static AttributeSchema describe(Attribute attribute) {
    String type = attribute.type().name();
    List<AttributeSchema> members = attribute.structure().stream().map(Target::describe).toList();
    return AttributeSchema.of(
        attribute.key(),
        type.charAt(0) + type.substring(1).toLowerCase(Locale.ROOT),
        attribute.isArray(),
        members.isEmpty() ? null : members);
  }
}
