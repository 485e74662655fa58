package org.baseline.imports;

import java.util.List;
import org.baseline.data.analysis.KeyChoice;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.DataFile;

/** What an import into entities goes by when its mapping marks no key, and what it says of that. */
final class EntityKeys {
  static final String REQUIRED = "RequireKey";

  private EntityKeys() {}

  /** A mapping that writes the entity's id needs no other key. */
  static List<String> of(DataMapping mapping, List<String> foreignKeys) {
    String id = KeyIndex.ID.toString();
    boolean writesId =
        mapping.connections().stream()
            .anyMatch(it -> it.right() != null && id.equals(it.right().path()));
    return foreignKeys.isEmpty() && writesId ? List.of(id) : foreignKeys;
  }

  /**
   * Whether rows are meant to update entities, and nothing in the mapping says which. Who only adds
   * or replaces wants no key, and the modes that would delete insist on one that is marked.
   */
  static boolean areWanting(DataMapping mapping, List<String> foreignKeys, ImportMode mode) {
    return mode == ImportMode.UPDATE_ADD && of(mapping, foreignKeys).isEmpty();
  }

  static String remembered(List<String> key) {
    return "rows are matched to entities by %s, the key that this type was last imported by"
        .formatted(String.join(" and ", key));
  }

  static String warning(boolean hasEntities) {
    return "no key tells which entity a row is, so "
        + (hasEntities
            ? "nothing is updated: the rows of a new or edited file are all added beside the entities that are there"
            : "an edited copy of this file would add all its rows again");
  }

  static String advice(List<DataFile> files) {
    return KeyChoice.likelyColumn(files.getFirst())
        .map(column -> "; " + column + " looks like one, so mark it as the key (IsForeignKey)")
        .orElse("");
  }
}
