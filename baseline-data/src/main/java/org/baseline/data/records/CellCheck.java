package org.baseline.data.records;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baseline.data.read.Column;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Row;
import org.baseline.data.value.SpreadsheetText;

/**
 * Judges a row's cells by what the mapping does with them. One that it never reads does no harm.
 */
final class CellCheck implements UnaryOperator<Part> {
  private final Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** The columns that need every digit, and in which some number has lost its last ones. */
  private final List<String> shortened;

  CellCheck(
      List<DataFile> files,
      Lineage lineage,
      List<String> foreignKeys,
      List<String> keyColumns,
      Shape shape) {
    Stream.concat(lineage.sourcePaths().stream().map(Lineage::columnOf), keyColumns.stream())
        .forEach(column -> read.add(column.strip()));
    var exact = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    exact.addAll(keyColumns);
    lineage.targetPaths().stream()
        .filter(
            target -> foreignKeys.contains(target) || shape.typeAt(target) == Shape.Type.INTEGER)
        .flatMap(target -> lineage.sourcesOf(target).stream())
        .forEach(source -> exact.add(Lineage.columnOf(source).strip()));
    this.shortened =
        files.stream()
            .flatMap(file -> file.columns().stream())
            .filter(column -> column.hasLostDigits() && exact.contains(column.name()))
            .map(Column::name)
            .toList();
  }

  @Override
  public Part apply(Part part) {
    Row row = part.row().readIn(column -> read.contains(column) || read.contains(Lineage.LINES));
    for (String column : shortened) {
      String text = part.valueAt(column).stringValue("");
      if (row.fault() == null && SpreadsheetText.hasLostDigits(text)) {
        String fault = column + ": " + Shape.lostDigits(text).reason();
        row = new Row(row.line(), row.values(), fault, Map.of(column, fault));
      }
    }
    return new Part(part.file(), part.number(), row);
  }
}
