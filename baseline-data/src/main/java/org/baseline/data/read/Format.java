package org.baseline.data.read;

/** CSV stands for any delimited text, TSV too, and JSON also for JSON Lines. */
public enum Format {
  CSV,
  XLSX,
  JSON,
  XML;

  /** Whether every row has the same columns. */
  public boolean isTable() {
    return this == CSV || this == XLSX;
  }
}
