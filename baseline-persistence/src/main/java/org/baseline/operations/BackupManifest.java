package org.baseline.operations;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The table of contents of a backup.
 *
 * @param migrations those that had been applied, in order
 * @param sequences the last value of each that had been used
 */
public record BackupManifest(
    String format,
    Instant takenAt,
    List<Migration> migrations,
    List<Table> tables,
    Map<String, Long> sequences) {
  static final String FORMAT = "baseline-backup/1";
  static final String ENTRY = "manifest.json";

  public record Migration(String version, int checksum) {}

  /** Its rows are in the text format of PostgreSQL's COPY. */
  public record Table(String name, long rows, String sha256) {
    static String entryOf(String name) {
      return "tables/" + name + ".copy";
    }
  }

  public long rows() {
    return tables.stream().mapToLong(Table::rows).sum();
  }
}
