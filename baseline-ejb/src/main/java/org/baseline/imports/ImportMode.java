package org.baseline.imports;

import java.util.stream.Stream;
import org.baseline.platform.Refusal;

/** What an import may do to the entities of a type. */
enum ImportMode {
  ADD("A"),
  UPDATE("U"),
  REPLACE("R"),
  UPDATE_ADD("U+A"),
  UPDATE_DELETE("U+D"),
  UPDATE_DELETE_ADD("U+D+A");

  static final String FIELD = "ImportMode";

  private final String letters;

  ImportMode(String letters) {
    this.letters = letters;
  }

  static ImportMode of(String letters) {
    return Stream.of(values())
        .filter(mode -> mode.letters.equalsIgnoreCase(letters))
        .findAny()
        .orElseThrow(() -> Refusal.invalid(FIELD, FIELD + " must be A, U, R, U+A, U+D or U+D+A"));
  }

  String letters() {
    return letters;
  }

  boolean adds() {
    return this == REPLACE || letters.contains("A");
  }

  boolean updates() {
    return letters.contains("U");
  }

  /** Whether an entity that the files lack is gone afterwards. */
  boolean deletes() {
    return this == REPLACE || letters.contains("D");
  }

  boolean needsKey() {
    return updates() && this != UPDATE_ADD;
  }
}
