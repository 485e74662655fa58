package org.baseline.history;

import java.util.List;
import java.util.Set;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.platform.Refusal;

/** What history needs to know of an entity. A baselined one's history is its agreed records. */
public record Subject(String id, DataSchema schema, boolean baselined) {
  Set<AttributePath> historicKeys() {
    return baselined ? Set.of(Provenance.HISTORIC_KEY) : schema.historicKeys().keySet();
  }

  List<AttributePath> trackedBy(AttributePath key) {
    return schema.historicKeys().getOrDefault(key, List.of());
  }

  void requireEditableHistory() {
    if (baselined) {
      throw Refusal.conflict(
          "the history of " + id + " is baselined, so it cannot be edited or deleted");
    }
  }
}
