package org.baseline.data.read;

/** CSV stands for any delimited text, TSV too, and JSON also for JSON Lines. */
public enum Format {
  CSV,
  XLSX,
  JSON,
  XML,
  XLS,
  ODS;

  /** Whether every row has the same columns. */
  public boolean isTable() {
    return this != JSON && this != XML;
  }

  boolean isWorkbook() {
    return isTable() && this != CSV;
  }
}
