package org.baseline.zk.record;

/** The types that a record is checked against and that a rule can read. */
public enum FieldType {
  STRING,
  INTEGER,
  DECIMAL,
  BOOLEAN,
  DATE,
  DATETIME,
  LIST,
  /** Any other type: its values travel and are committed to, unchecked and unread. */
  OPAQUE;

  static FieldType named(String name) {
    return switch (name) {
      case "string" -> STRING;
      case "integer" -> INTEGER;
      case "decimal" -> DECIMAL;
      case "boolean" -> BOOLEAN;
      case "date" -> DATE;
      case "datetime" -> DATETIME;
      case "list" -> LIST;
      default -> OPAQUE;
    };
  }
}
