package org.baseline.imports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.UUID;
import org.baseline.attachments.Upload;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.ReadOptions;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an import was asked to do. It holds the mapping itself, which may be edited meanwhile.
 *
 * @param target an entity type's id, or a workstep's name or type
 * @param schema for an entity type that may not exist yet
 * @param terms null if there are none
 */
record Plan(
    int version,
    List<Source> files,
    DataMapping mapping,
    List<String> groupBy,
    boolean intoWorkstep,
    String target,
    @Nullable JsonNode schema,
    @Nullable UUID workflowId,
    ImportMode mode,
    boolean skipFailedRows,
    boolean dryRun,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RowTerms terms) {
  static final int VERSION = 1;

  record Source(Upload upload, ReadOptions options) {
    /** Lines that came twice would count twice. */
    boolean repeats(Source other) {
      return upload.digest().equals(other.upload.digest()) && options.equals(other.options);
    }
  }

  Plan {
    if (version != VERSION) {
      throw new IllegalStateException("this node cannot read an import of version " + version);
    }
    schema = schema == null || schema.isNull() ? null : schema;
    terms = RowTerms.NONE.equals(terms) ? null : terms;
  }

  RowTerms rowTerms() {
    return requireNonNullElse(terms, RowTerms.NONE);
  }

  static Plan of(Import run) {
    return Json.read(run.plan(), Plan.class);
  }
}
