package org.baseline.mapping;

import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.zk.record.Field;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One field of a model. A list has fields of its own, which describe its items. */
public record MappingField(
    UUID id,
    String name,
    String type,
    @Nullable String description,
    @Nullable JsonNode defaultValue,
    boolean primaryKey,
    boolean required,
    @Nullable Integer scale,
    @Nullable Integer maxItems,
    List<MappingField> fields,
    @Nullable UUID refFieldId) {

  public MappingField {
    fields = List.copyOf(fields);
  }

  /** The field as the rule compiler sees it. */
  Field shape() {
    return new Field(
        name, type, required, scale, maxItems, fields.stream().map(MappingField::shape).toList());
  }

  Stream<MappingField> withNested() {
    return Stream.concat(Stream.of(this), fields.stream().flatMap(MappingField::withNested));
  }
}
