package org.baseline.data.records;

import static java.util.function.Predicate.not;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.baseline.data.read.Notes;
import org.baseline.data.value.KeyText;
import org.jspecify.annotations.Nullable;

/**
 * Tells which record each row belongs to, going down the files. A row that cannot be placed may be
 * a line of a record beside it, and so holds that record back.
 */
final class Membership {
  private static final Notes.Topic JOINED =
      new Notes.Topic(
          "line %s has no key, and was taken for a line of the record above",
          "lines %s have no key, and were taken for lines of the records above");

  private final List<String> keyColumns;
  private final List<String> otherHeadColumns;
  private final Notes notes;
  private int file = -1;
  private List<String> above = List.of();

  /** A row whose key cannot be trusted, until the row after it is known. */
  private @Nullable Part astray;

  Membership(List<String> keyColumns, List<String> headColumns, Notes notes) {
    this.keyColumns = keyColumns;
    this.otherHeadColumns = headColumns.stream().filter(not(this::isKey)).toList();
    this.notes = notes;
  }

  /** As the row writes it. An empty cell gives an empty part. */
  static List<String> keyOf(Part part, List<String> keyColumns) {
    return keyColumns.stream()
        .map(column -> KeyText.plain(part.cell(column).asString("")))
        .toList();
  }

  /**
   * Hands the row to its record, and a fault to each record that it holds back. Gives the column
   * that is empty if it belongs to none.
   */
  Optional<String> place(Part part, Role role, boolean ofTable, BiConsumer<String, Part> records) {
    if (part.file() != file) {
      file = part.file();
      above = List.of();
      astray = null;
    }
    List<String> key = keyOf(part, keyColumns);
    boolean amongLines = role != Role.HEADERS;
    if (key.contains("")) {
      boolean follows = amongLines && !above.isEmpty();
      if (follows && ofTable && continues(part, key, role)) {
        notes.add(JOINED, part.row().line());
        records.accept(String.join("\t", above), part);
        return Optional.empty();
      }
      if (follows) {
        records.accept(String.join("\t", above), part.asWarningFor(above));
      }
      return Optional.of(keyColumns.get(key.indexOf("")));
    }
    records.accept(String.join("\t", key), part);
    if (amongLines && !hasSoundKey(part)) {
      if (!above.isEmpty() && !above.equals(key)) {
        records.accept(String.join("\t", above), part.asWarningFor(above));
      }
      astray = part;
      return Optional.empty();
    }
    if (astray != null && !key.equals(above) && !key.equals(keyOf(astray, keyColumns))) {
      records.accept(String.join("\t", key), astray.asWarningFor(key));
    }
    astray = null;
    above = key;
    return Optional.empty();
  }

  /** Reports write a record's header once. A row that has a header but no key has lost its key. */
  private boolean continues(Part part, List<String> key, Role role) {
    if (key.stream().allMatch(String::isEmpty)) {
      return role == Role.LINES || otherHeadColumns.stream().allMatch(part::isEmptyAt);
    }
    return role == Role.FLAT
        && IntStream.range(0, key.size())
            .allMatch(i -> key.get(i).isEmpty() || key.get(i).equals(above.get(i)));
  }

  /** A stray delimiter shifts only the cells after it, so a key in front is still its own. */
  private boolean hasSoundKey(Part part) {
    return part.row().isMisshapen()
        ? part.values().propertyNames().stream().limit(keyColumns.size()).allMatch(this::isKey)
        : part.row().cellFaults().keySet().stream().noneMatch(this::isKey);
  }

  private boolean isKey(String column) {
    return keyColumns.stream().anyMatch(column::equalsIgnoreCase);
  }
}
