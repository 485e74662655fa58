package org.baseline.imports;

import java.util.Map;

/** How many rows an import has got through, and what became of their records. */
record Tally(long rows, Map<Fate, Long> records) {
  /** What an import does with a record, or with an entity that the files lack. */
  enum Fate {
    ADDED,
    UPDATED,
    UNCHANGED,
    /** The mode does not allow what it would take. */
    SKIPPED,
    DELETED,
    REFUSED
  }

  static final Tally NOTHING = new Tally(0, Map.of());

  long count(Fate fate) {
    return records.getOrDefault(fate, 0L);
  }
}
