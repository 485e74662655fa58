package org.baseline.mapping;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A mapping, with the links upward from each model and field that Provide's clients expect. */
record MappingView(
    UUID id,
    Instant createdAt,
    String name,
    @Nullable String description,
    String type,
    @Nullable String version,
    @Nullable UUID workgroupId,
    UUID organizationId,
    String ref,
    @Nullable UUID refMappingId,
    List<ModelView> models) {

  record ModelView(
      UUID id,
      Instant createdAt,
      UUID mappingId,
      @Nullable String type,
      @Nullable String description,
      @Nullable String primaryKey,
      @Nullable String standard,
      @Nullable UUID refModelId,
      List<FieldView> fields) {}

  record FieldView(
      UUID id,
      Instant createdAt,
      UUID mappingModelId,
      String name,
      String type,
      @Nullable String description,
      @Schema(
              description =
                  "In format 1 the node never puts it into a record. In format 2 a record that leaves the field out gets it.")
          @Nullable JsonNode defaultValue,
      @JsonProperty("is_primary_key") boolean primaryKey,
      boolean required,
      @Nullable Integer scale,
      @Nullable Integer maxItems,
      List<FieldView> fields,
      @Nullable UUID refFieldId,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String key,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal min,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BigDecimal max) {}

  static MappingView of(Mapping mapping) {
    MappingContent content = mapping.content();
    return new MappingView(
        mapping.id(),
        mapping.createdAt(),
        content.name(),
        content.description(),
        content.type(),
        content.version(),
        mapping.workgroupId(),
        mapping.authorId(),
        mapping.ref(),
        content.refMappingId(),
        content.models().stream().map(model -> view(mapping, model)).toList());
  }

  private static ModelView view(Mapping mapping, MappingModel model) {
    return new ModelView(
        model.id(),
        mapping.createdAt(),
        mapping.id(),
        model.type(),
        model.description(),
        model.primaryKey(),
        model.standard(),
        model.refModelId(),
        views(mapping, model, model.fields()));
  }

  private static List<FieldView> views(
      Mapping mapping, MappingModel model, List<MappingField> fields) {
    return fields.stream()
        .map(
            field ->
                new FieldView(
                    field.id(),
                    mapping.createdAt(),
                    model.id(),
                    field.name(),
                    field.type(),
                    field.description(),
                    field.defaultValue(),
                    field.primaryKey(),
                    field.required(),
                    field.scale(),
                    field.maxItems(),
                    views(mapping, model, field.fields()),
                    field.refFieldId(),
                    field.key(),
                    field.min(),
                    field.max()))
        .toList();
  }
}
