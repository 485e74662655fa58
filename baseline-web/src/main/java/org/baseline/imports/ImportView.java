package org.baseline.imports;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.imports.ImportRepository.Standing;
import org.baseline.imports.Tally.Fate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

record ImportView(
    @JsonProperty("ID") UUID id,
    @JsonProperty("Status") Import.ImportStatus status,
    @Schema(description = "Why it failed.") @JsonProperty("Reason") @Nullable String reason,
    @JsonProperty("DryRun") boolean dryRun,
    @Schema(description = "The entity type or the workstep.") @JsonProperty("Target") String target,
    @JsonProperty("Files") List<String> files,
    @JsonProperty("Notes") List<String> notes,
    @JsonProperty("RowCount") long rowCount,
    @JsonProperty("RowsRead") long rowsRead,
    @Schema(description = "Of records, not of rows.") @JsonProperty("Counts") ImportCounts counts,
    @Schema(description = "How the records that went to a workstep stand now.")
        @JsonProperty("Executions")
        @Nullable ImportExecutions executions,
    @JsonProperty("Created") Instant created,
    @JsonProperty("Finished") @Nullable Instant finished) {
  record ImportCounts(
      @JsonProperty("Added") long added,
      @JsonProperty("Updated") long updated,
      @JsonProperty("Unchanged") long unchanged,
      @JsonProperty("Skipped") long skipped,
      @JsonProperty("Deleted") long deleted,
      @JsonProperty("Refused") long refused) {}

  record ImportExecutions(
      @JsonProperty("Pending") long pending,
      @Schema(description = "Agreed, and not due to go on chain.") @JsonProperty("Agreed")
          long agreed,
      @JsonProperty("Final") long finalized,
      @JsonProperty("Rejected") long rejected) {}

  static ImportView of(Imports.Report report) {
    Import run = report.run();
    Tally tally = run.tally();
    Standing standing = report.executions();
    return new ImportView(
        run.id(),
        run.status(),
        run.reason(),
        report.plan().dryRun(),
        report.plan().target(),
        report.plan().files().stream().map(file -> file.upload().name()).toList(),
        run.notes(),
        run.rowCount(),
        tally.rows(),
        new ImportCounts(
            tally.count(Fate.ADDED),
            tally.count(Fate.UPDATED),
            tally.count(Fate.UNCHANGED),
            tally.count(Fate.SKIPPED),
            tally.count(Fate.DELETED),
            tally.count(Fate.REFUSED)),
        standing == null
            ? null
            : new ImportExecutions(
                standing.pending(), standing.agreed(), standing.finalized(), standing.rejected()),
        run.createdAt(),
        run.finishedAt());
  }
}
