package org.baseline.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.api.Api;
import org.baseline.attachments.Upload;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Unreadable;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

record ImportRequest(
    @Schema(required = true, examples = "[{\"ID\": \"6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240\"}]")
        @JsonProperty("Files")
        @Nullable List<ImportFile> files,
    @Schema(
            description = "A stored mapping's id or name, in place of DataMapping.",
            examples = "trucks")
        @JsonProperty("DataMapping.ID")
        @Nullable String mappingId,
    @JsonProperty("DataMapping") @Nullable DataMapping mapping,
    @Schema(description = "The columns that tie lines to their record, if not the foreign keys'.")
        @JsonProperty("GroupBy")
        @Nullable List<String> groupBy,
    @Schema(examples = "truck") @JsonProperty("EntityType.ID") @Size(max = Api.NAME_LENGTH)
        @Nullable String typeId,
    @Schema(description = "Creates the entity type with this schema, if it does not exist.")
        @JsonProperty("DataSchema")
        @Nullable ObjectNode schema,
    @Schema(description = "A step's name or its model's type, in place of EntityType.ID.")
        @JsonProperty("Workstep")
        @Size(max = Api.NAME_LENGTH)
        @Nullable String workstep,
    @Schema(description = "The workflow, where several have such a step.")
        @JsonProperty("Workflow.ID")
        @Nullable UUID workflowId,
    @Schema(
            enumeration = {"A", "U", "R", "U+A", "U+D", "U+D+A"},
            description = "U+A unless given.")
        @JsonProperty("ImportMode")
        @Nullable String mode,
    @Schema(description = "Unless given, false for entities and true for a workstep.")
        @JsonProperty("SkipFailedRows")
        @Nullable Boolean skipFailedRows,
    @Schema(description = "Reports what would happen, and changes nothing.") @JsonProperty("DryRun")
        @Nullable Boolean dryRun,
    @Schema(
            description =
                "For a workstep of format 2: who plays a role in every record's instance.")
        @JsonProperty("Parties")
        @Nullable Map<String, String> parties,
    @Schema(description = "By role, the column that names its party for each record.")
        @JsonProperty("PartyColumns")
        @Nullable Map<String, String> partyColumns,
    @Schema(
            description =
                "The instances that every record's instance uses, each by its key or its id.")
        @JsonProperty("Uses")
        @Nullable Map<String, String> uses,
    @Schema(description = "The columns that name those for each record.")
        @JsonProperty("UseColumns")
        @Nullable Map<String, String> useColumns,
    @Schema(
            description =
                "For a workstep: the column with the id that a record's instance is known by.")
        @JsonProperty("InstanceBy")
        @Size(max = Api.NAME_LENGTH)
        @Nullable String instanceBy,
    @Schema(description = "Refuses to add rows beside existing entities for want of a key.")
        @JsonProperty("RequireKey")
        @Nullable Boolean requireKey) {
  private static final int MOST_FILES = 100;

  record ImportFile(
      @Schema(required = true, description = "An uploaded file.") @JsonProperty("ID")
          @Nullable UUID id,
      @JsonProperty("Options") @Nullable ReadOptions options) {}

  Plan plan(Function<UUID, Upload> uploads, Function<String, DataMapping> mappings) {
    requireOneOf("DataMapping.ID", mappingId, "DataMapping", mapping);
    requireOneOf("EntityType.ID", typeId, "Workstep", workstep);
    return new Plan(
        Plan.VERSION,
        sources(files, uploads),
        mapping(mappingId, mapping, mappings),
        requireNonNullElse(groupBy, List.of()),
        workstep != null,
        workstep != null ? workstep : Refusal.required("EntityType.ID", typeId),
        schema,
        workflowId,
        mode == null ? ImportMode.UPDATE_ADD : ImportMode.of(mode),
        requireNonNullElse(skipFailedRows, workstep != null),
        requireNonNullElse(dryRun, false),
        RowTerms.of(parties, partyColumns, uses, useColumns).joiningBy(instanceBy));
  }

  static DataMapping mapping(
      @Nullable String id, @Nullable DataMapping given, Function<String, DataMapping> stored) {
    requireOneOf("DataMapping.ID", id, "DataMapping", given);
    return given != null ? given : stored.apply(Refusal.required("DataMapping.ID", id));
  }

  static List<Plan.Source> sources(
      @Nullable List<ImportFile> files, Function<UUID, Upload> uploads) {
    if (files == null || files.isEmpty() || files.size() > MOST_FILES) {
      throw Refusal.invalid("Files", "Files must name from 1 to " + MOST_FILES + " uploaded files");
    }
    var sources = new ArrayList<Plan.Source>();
    for (ImportFile file : files) {
      String field = "Files[" + sources.size() + "]";
      ReadOptions options = requireNonNullElse(file.options(), ReadOptions.NONE);
      try {
        options.check();
      } catch (Unreadable e) {
        throw Refusal.invalid(field + ".Options", e.reason());
      }
      var source =
          new Plan.Source(uploads.apply(Refusal.required(field + ".ID", file.id())), options);
      if (sources.stream().anyMatch(source::repeats)) {
        throw Refusal.invalid(field, source.upload().name() + " is the same as an earlier file");
      }
      sources.add(source);
    }
    return sources;
  }

  private static void requireOneOf(
      String field, @Nullable Object one, String otherField, @Nullable Object other) {
    if ((one == null) == (other == null)) {
      throw Refusal.invalid(field, "give either " + field + " or " + otherField);
    }
  }
}
