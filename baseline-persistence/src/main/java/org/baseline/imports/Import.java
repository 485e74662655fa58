package org.baseline.imports;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/** One run of a mapping over some files, and how far it has come. */
@Entity
@Table(name = "import")
public class Import extends Owned {
  /** An import into a workstep is done once its records are queued. */
  public enum ImportStatus {
    QUEUED,
    RUNNING,
    DONE,
    FAILED
  }

  private String plan;

  @Enumerated(EnumType.STRING)
  private ImportStatus status;

  private @Nullable String reason;
  private String notes;

  @Column(name = "row_count")
  private long rowCount;

  private String tally;

  @Column(name = "finished_at")
  private @Nullable Instant finishedAt;

  protected Import() {}

  Import(UUID organizationId, String plan) {
    super(organizationId, UUID.randomUUID());
    this.plan = plan;
    this.status = ImportStatus.QUEUED;
    this.notes = Json.write(List.of());
    this.tally = Json.write(Tally.NOTHING);
  }

  void begin(long rows) {
    status = ImportStatus.RUNNING;
    rowCount = rows;
    tally = Json.write(Tally.NOTHING);
  }

  void advance(Tally reached, List<String> remarks) {
    notes = Json.write(remarks);
    tally = Json.write(reached);
  }

  void complete() {
    status = ImportStatus.DONE;
    finishedAt = now();
  }

  void fail(String why) {
    status = ImportStatus.FAILED;
    reason = why;
    finishedAt = now();
  }

  boolean isFinished() {
    return finishedAt != null;
  }

  String plan() {
    return plan;
  }

  ImportStatus status() {
    return status;
  }

  @Nullable String reason() {
    return reason;
  }

  List<String> notes() {
    return Json.readList(notes, String.class);
  }

  long rowCount() {
    return rowCount;
  }

  Tally tally() {
    return Json.read(tally, Tally.class);
  }

  @Nullable Instant finishedAt() {
    return finishedAt;
  }
}
