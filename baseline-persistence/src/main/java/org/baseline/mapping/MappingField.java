package org.baseline.mapping;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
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
    @Nullable UUID refFieldId,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String key,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal min,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal max) {

  public MappingField {
    fields = List.copyOf(fields);
  }

  /** The field as the compiler of format 1 sees it. */
  Field shape() {
    return new Field(
        name, type, required, scale, maxItems, fields.stream().map(MappingField::shape).toList());
  }

  /** The field as the compiler of format 2 sees it. */
  Field processShape() {
    return new Field(
        name,
        type,
        required,
        scale,
        maxItems,
        fields.stream().map(MappingField::processShape).toList(),
        key,
        min,
        max,
        defaultValue);
  }

  Stream<MappingField> withNested() {
    return Stream.concat(Stream.of(this), fields.stream().flatMap(MappingField::withNested));
  }
}
