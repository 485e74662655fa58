package org.baseline.mapping;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A mapping as a client writes it. On an update, what is left out stays as it was. */
record MappingDraft(
    @Nullable UUID id,
    @Schema(examples = "Procurement") @Size(max = 255) @Nullable String name,
    @Nullable String description,
    @Schema(examples = "procurement") @Size(max = 255) @Nullable String type,
    @Size(max = 255) @Nullable String version,
    @Nullable UUID workgroupId,
    @Nullable UUID refMappingId,
    @Nullable String ref,
    @Nullable List<ModelDraft> models) {

  /** Rules cannot read a field of this type, and any value will do for it. */
  private static final String UNTYPED = "any";

  record ModelDraft(
      @Nullable UUID id,
      @Schema(examples = "order") @Nullable String type,
      @Nullable String description,
      @Nullable String primaryKey,
      @Nullable String standard,
      @Nullable UUID refModelId,
      @Nullable List<FieldDraft> fields) {}

  record FieldDraft(
      @Schema(required = true, examples = "total") @Nullable String name,
      @Schema(
              description =
                  "Rules read string, integer, decimal, boolean, date, datetime and list.",
              examples = "decimal")
          @Nullable String type,
      @Nullable String description,
      @Schema(
              description =
                  "In format 1 the node never puts it into a record. In format 2 a record that leaves the field out gets it.")
          @JsonAlias("default")
          @Nullable JsonNode defaultValue,
      @JsonProperty("is_primary_key") boolean primaryKey,
      boolean required,
      @Nullable Integer scale,
      @Nullable Integer maxItems,
      @Nullable List<FieldDraft> fields,
      @Nullable UUID refFieldId,
      @Schema(description = "Of a list: the field by which its items are unique. Format 2.")
          @Nullable String key,
      @Schema(description = "Of a number. Format 2.") @Nullable BigDecimal min,
      @Schema(description = "Of a number. Format 2.") @Nullable BigDecimal max) {}

  MappingContent toContent() {
    String givenType = Refusal.required("type", type);
    return over(new MappingContent(givenType, null, givenType, null, null, List.of()));
  }

  MappingContent over(MappingContent old) {
    return new MappingContent(
        Refusal.required("name", requireNonNullElse(name, old.name())),
        description == null ? old.description() : description,
        Refusal.required("type", requireNonNullElse(type, old.type())),
        version == null ? old.version() : version,
        refMappingId == null ? old.refMappingId() : refMappingId,
        models == null ? old.models() : replace(models, old.models()));
  }

  /** A model or field that stays keeps its id, so that worksteps and links to it hold. */
  private static List<MappingModel> replace(List<ModelDraft> drafts, List<MappingModel> old) {
    var unclaimed = new ArrayList<>(old);
    var models = new ArrayList<MappingModel>();
    for (ModelDraft entry : drafts) {
      String path = "models[" + models.size() + "]";
      ModelDraft draft = Refusal.required(path, entry);
      Optional<MappingModel> same =
          claim(unclaimed, model -> model.id().equals(draft.id()))
              .or(() -> claim(unclaimed, model -> Objects.equals(model.type(), draft.type())));
      models.add(
          new MappingModel(
              same.map(MappingModel::id).orElseGet(UUID::randomUUID),
              draft.type(),
              draft.description(),
              draft.primaryKey(),
              draft.standard(),
              draft.refModelId(),
              fields(path, draft.fields(), same.map(MappingModel::fields).orElse(List.of()))));
    }
    return models;
  }

  private static List<MappingField> fields(
      String parent, @Nullable List<FieldDraft> drafts, List<MappingField> old) {
    var unclaimed = new ArrayList<>(old);
    var fields = new ArrayList<MappingField>();
    for (FieldDraft entry : requireNonNullElse(drafts, List.<FieldDraft>of())) {
      String path = parent + ".fields[" + fields.size() + "]";
      FieldDraft draft = Refusal.required(path, entry);
      String name = Refusal.required(path + ".name", draft.name());
      Optional<MappingField> same = claim(unclaimed, field -> field.name().equals(name));
      fields.add(
          new MappingField(
              same.map(MappingField::id).orElseGet(UUID::randomUUID),
              name,
              requireNonNullElse(draft.type(), UNTYPED),
              draft.description(),
              draft.defaultValue(),
              draft.primaryKey(),
              draft.required(),
              draft.scale(),
              draft.maxItems(),
              fields(path, draft.fields(), same.map(MappingField::fields).orElse(List.of())),
              draft.refFieldId(),
              draft.key(),
              draft.min(),
              draft.max()));
    }
    return fields;
  }

  private static <T> Optional<T> claim(List<T> unclaimed, Predicate<T> isSame) {
    Optional<T> found = unclaimed.stream().filter(isSame).findFirst();
    found.ifPresent(unclaimed::remove);
    return found;
  }
}
