package org.baseline.data.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Outline;

/**
 * A file as a source. All its rows and the options for reading it have settled each column's type
 * and spelling, which its first rows alone might not, or might get wrong.
 */
final class Surveyed {
  private final DataFile file;
  private final Profile firstRows;
  private final Map<String, Optional<String>> problems = new HashMap<>();

  Surveyed(DataFile file, Profile firstRows) {
    this.file = file;
    this.firstRows = firstRows;
    file.columns().forEach(column -> problems.put(column.name(), column.problem()));
  }

  AttributeSchema schema() {
    return AttributeSchema.root(attributesOf(file.outline()));
  }

  /** A conversion names no spelling, so that it goes by the column, in the next file as well. */
  Bridge bridge(Leaf source, Kind target) {
    boolean dated = target == Kind.DATE || target == Kind.DATETIME;
    // A conversion would spell an exported time anew, and so change it.
    if (file.isExport() && dated && source.kind() == Kind.DATETIME) {
      return new Bridge.Direct();
    }
    Column values = firstRows.columnAt(source.path());
    boolean numbers = source.kind() == Kind.INTEGER || source.kind() == Kind.DOUBLE;
    boolean byColumn =
        switch (target) {
          case INTEGER, DOUBLE ->
              values.isEmpty() ? numbers : values.hasText() && !values.spellings().isEmpty();
          case DATE, DATETIME -> source.kind() == Kind.DATETIME || values.hasSpeltDates();
          default -> false;
        };
    if (!byColumn) {
      return Bridge.between(values, source.kind(), target, file.zone());
    }
    return problems
        .getOrDefault(String.join("/", source.path().names()), Optional.empty())
        .<Bridge>map(Bridge.Unsettled::new)
        .orElseGet(() -> Bridge.byColumn(values, target, file.zone()));
  }

  private static List<AttributeSchema> attributesOf(List<Outline> outlines) {
    return outlines.stream()
        .filter(outline -> !outline.name().isEmpty())
        .map(
            outline ->
                AttributeSchema.of(
                    outline.name(),
                    kindOf(outline).label(),
                    outline.list(),
                    outline.members().isEmpty() ? null : attributesOf(outline.members())))
        .toList();
  }

  private static Kind kindOf(Outline outline) {
    var column = outline.column();
    if (!outline.members().isEmpty()) {
      return Kind.STRUCTURE;
    }
    if (column == null) {
      return Kind.STRING;
    }
    return column.isBoolean() ? Kind.BOOLEAN : Kind.of(column.kind().name());
  }
}
