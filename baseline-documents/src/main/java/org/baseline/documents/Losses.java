package org.baseline.documents;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.TradeDocument;
import tools.jackson.databind.JsonNode;

/**
 * Compares a document with what is read back from its file, so that no table can drop a field
 * unseen.
 */
final class Losses {
  /** Without these it would be another document. */
  private static final Set<String> ESSENTIAL =
      Set.of("kind", "number", "order_number", "currency", "payable", "lines", "lines[].quantity");

  private final Set<String> missing = new LinkedHashSet<>();
  private final Set<String> changed = new LinkedHashSet<>();

  private Losses() {}

  static List<String> between(TradeDocument given, TradeDocument readBack, Syntax syntax) {
    var losses = new Losses();
    losses.compare(DocumentJson.of(given), DocumentJson.of(readBack), "");
    for (String field : ESSENTIAL) {
      if (losses.missing.contains(field) || losses.changed.contains(field)) {
        throw new DocumentFault(
            "%s cannot hold the %s of %s as it is".formatted(syntax, field, given.title()));
      }
    }
    var notes = new ArrayList<String>();
    if (!losses.missing.isEmpty()) {
      notes.add(syntax + " has no place for " + String.join(", ", losses.missing));
    }
    if (!losses.changed.isEmpty()) {
      notes.add(
          syntax
              + " holds only in a shortened or changed form "
              + String.join(", ", losses.changed));
    }
    return notes;
  }

  private void compare(JsonNode given, JsonNode readBack, String path) {
    if (given.isNull()) {
      return;
    }
    if (readBack.isMissingNode()) {
      missing.add(path);
    } else if (given.isObject()) {
      given.forEachEntry(
          (name, value) ->
              compare(value, readBack.path(name), path.isEmpty() ? name : path + "." + name));
    } else if (given.isArray()) {
      if (given.size() > readBack.size()) {
        changed.add(path);
      }
      for (int i = 0; i < Math.min(given.size(), readBack.size()); i++) {
        compare(given.get(i), readBack.get(i), path + "[]");
      }
    } else if (!given.equals(readBack)) {
      changed.add(path);
    }
  }
}
