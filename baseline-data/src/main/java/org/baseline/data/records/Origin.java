package org.baseline.data.records;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.data.read.DataFile;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.KeyText;
import org.baseline.data.value.Scalars;
import org.baseline.data.value.SpreadsheetText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The rows that a record was made of. */
public final class Origin {
  /** Where a row is. */
  record Place(String file, long line) {}

  private final List<DataFile> files;
  private final Lineage lineage;
  private final Part head;
  private final List<Part> lines;

  Origin(List<DataFile> files, Lineage lineage, Part head, List<Part> lines) {
    this.files = files;
    this.lineage = lineage;
    this.head = head;
    this.lines = lines;
  }

  /** The place of the first row's file among those that were given. */
  public int fileIndex() {
    return head.file();
  }

  /** The place of the first row in its file. */
  public long rowNumber() {
    return head.number();
  }

  public String fileName() {
    return files.get(head.file()).name();
  }

  public long line() {
    return head.row().line();
  }

  /** The first row's, and then each line's. */
  List<Place> places() {
    return Stream.concat(Stream.of(head), lines.stream())
        .map(part -> new Place(files.get(part.file()).name(), part.row().line()))
        .toList();
  }

  /** Whether a node exported the rows, so that their values are as they were stored. */
  public boolean isExported() {
    return files.get(head.file()).isExport();
  }

  /** The id of the entity that the first row was exported from, if that was of this type. */
  public Optional<String> exportedId(String type) {
    return Stream.of("Bruce/", "properties/Bruce/")
        .filter(at -> isExported() && type.equals(head.valueAt(at + "EntityType.ID").asString("")))
        .map(at -> head.valueAt(at + "ID").asString(""))
        .filter(id -> !id.isEmpty())
        .findFirst();
  }

  /**
   * Reads a column that is about the whole record, and that the mapping need not read. Empty cells
   * are passed over.
   *
   * @param faults gets one if no row has a value, and one for each row that has another
   */
  public String valueOf(String column, Consumer<Fault> faults) {
    String value = "";
    for (Part part : Stream.concat(Stream.of(head), lines.stream()).toList()) {
      JsonNode cell = part.valueAt(column);
      String text = cell.isContainer() ? "" : Scalars.text(cell).strip();
      if (SpreadsheetText.hasLostDigits(text)) {
        faults.accept(faultAt(part, column, Shape.lostDigits(text).reason()));
      }
      if (value.isEmpty()) {
        value = text;
      } else if (!text.isEmpty() && !KeyText.plain(text).equals(KeyText.plain(value))) {
        faults.accept(
            faultAt(
                part,
                column,
                "%s differs from %s, of the same record"
                    .formatted(BadValue.quote(text), BadValue.quote(value))));
      }
    }
    if (value.isEmpty()) {
      faults.accept(faultInColumn(column, "this must have one value"));
    }
    return value;
  }

  public Fault faultInColumn(String column, String message) {
    return faultAt(head, column, message);
  }

  /** Blames the cell that fed a field of the record, such as {@code lines[2]/quantity}. */
  public Fault fault(@Nullable String field, String message) {
    List<String> steps = stepsOf(field == null ? "" : field);
    List<String> names = steps.stream().filter(step -> !isPosition(step)).toList();
    String source = lineage.sourcesOf(String.join("/", names)).stream().findFirst().orElse("");
    return at(source, steps, message);
  }

  /** Blames a cell by its path in the mapping's source, such as {@code lines/2/quantity}. */
  Fault faultInSource(String source, String message) {
    return at(source, List.of(source.split("/")), message);
  }

  private Fault at(String source, List<String> steps, String message) {
    if (lines.isEmpty() || !Lineage.isOfLines(source)) {
      return faultAt(head, source, message);
    }
    int position =
        steps.stream().filter(Origin::isPosition).findFirst().map(Integer::parseInt).orElse(0);
    String column = source.replaceFirst("^[^/]+/(\\d+/)?", "");
    return faultAt(lines.get(Math.min(position, lines.size() - 1)), column, message);
  }

  private Fault faultAt(Part part, String column, String message) {
    String file = files.get(part.file()).name();
    return new Fault(file, part.row().line(), column.isEmpty() ? null : column, message);
  }

  private static List<String> stepsOf(String field) {
    return Stream.of(field.split("]\\.|[\\[\\]/]")).filter(step -> !step.isEmpty()).toList();
  }

  private static boolean isPosition(String step) {
    return step.matches("\\d{1,8}");
  }
}
