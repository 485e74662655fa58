package org.baseline.data.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.baseline.data.sheet.BadWorkbook;
import org.baseline.data.value.Cell;
import org.baseline.data.value.Notation;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * A file that has been read through once, to learn its layout and how each column is written. Its
 * rows are never all in memory: each use reads them again.
 */
public final class DataFile {
  private static final int FIRST_ROWS = 100;
  private static final long FIRST_ROWS_CHARACTERS = 1 << 20;
  private static final Set<String> EXPORT_MARKS =
      Set.of(ExportedTable.MARK, "properties/" + ExportedTable.MARK);

  private final String name;
  private final Format format;
  private final ReadOptions options;
  private final ZoneId zone;
  private final Notation notation;
  private final RowSource source;
  private final Notes notes;
  private final Survey survey;
  private final boolean export;
  private final long wholeCount;
  private final List<Row> firstRows = new ArrayList<>();
  private long rowCount;
  private long firstRowsSize;
  private Optional<Row> firstFault = Optional.empty();

  private DataFile(String name, FileContent content, ReadOptions options, Notes notes)
      throws IOException {
    this.name = name;
    this.format = content.format();
    this.options = options;
    this.zone = options.zone();
    this.notation = options.notation();
    this.source = content.source();
    this.notes = notes;
    this.survey = new Survey(source.header());
    source.read(this::take);
    this.export = survey.columns().stream().map(Column::name).anyMatch(EXPORT_MARKS::contains);
    boolean point = source.favoursDecimalPoint();
    survey.settle(export && point ? options.withDecimalPoint() : options, point, notes);
    if (source instanceof XmlRows xml && xml.isUbl()) {
      // Its schema allows nothing but the point.
      notes.withdraw(Column.FRACTIONS);
    }
    this.wholeCount =
        export && source instanceof JsonRows page ? page.listedCount().orElse(rowCount) : rowCount;
    if (isPartial()) {
      notes.add("the file is a page with %d of %d entities".formatted(rowCount, wholeCount));
    }
  }

  /**
   * The content tells the format, not the name, which is only for messages.
   *
   * @throws Unreadable with the name and the cause
   */
  public static DataFile open(Path path, String name, ReadOptions options) {
    try {
      options.check();
      var notes = new Notes();
      return new DataFile(name, FileContent.of(path, name, options, notes), options, notes);
    } catch (Unreadable | BadWorkbook e) {
      throw new Unreadable(name + ": " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  /** The zone of its times that have no offset. */
  public ZoneId zone() {
    return zone;
  }

  /** For text that no column speaks for, such as a function's result: the given order of dates. */
  public Notation notation() {
    return notation;
  }

  /** Whether a node wrote it, so that its values are already as they were stored. */
  public boolean isExport() {
    return export;
  }

  /** Whether its letters beyond ASCII may be other ones than were meant. */
  public boolean hasGuessedEncoding() {
    return notes.all().contains(TextFile.GUESSED);
  }

  /** Whether it says itself that it holds only a part of some list. */
  public boolean isPartial() {
    return wholeCount > rowCount;
  }

  /** The lines that were left out, and might have been rows. None if the totals were set. */
  public List<Omission> omissions() {
    return source.omissions();
  }

  /**
   * The file for a mapping that reads these paths. It is this one, unless the mapping reads the
   * envelope that a document was taken out of.
   *
   * @throws Unreadable if a path names several columns
   */
  public DataFile readBy(Collection<String> paths) {
    for (String path : paths) {
      String clash = source.twins().get(path.strip().toLowerCase(Locale.ROOT));
      if (clash != null) {
        throw new Unreadable(name + ": " + clash);
      }
    }
    if (!(source instanceof XmlRows xml) || !xml.enveloped() || hasAnyOf(paths)) {
      return this;
    }
    try {
      var content = new FileContent(format, XmlRows.asItStands(xml.file()));
      var whole = new DataFile(name, content, options, new Notes());
      return whole.hasAnyOf(paths) ? whole : this;
    } catch (Unreadable e) {
      throw new Unreadable(name + ": " + e.reason());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long rowCount() {
    return rowCount;
  }

  public List<Column> columns() {
    return survey.columns();
  }

  /** Whether rows have this name at their top, in any letter case. */
  public boolean has(String column) {
    return survey.names().stream().anyMatch(it -> it.strip().equalsIgnoreCase(column.strip()));
  }

  /** What its rows hold, from their top down. */
  public List<Outline> outline() {
    return survey.outline();
  }

  /** Whether any row has a list or a structure under this name, in any letter case. */
  public boolean nests(String column) {
    return outline().stream()
        .filter(it -> it.name().strip().equalsIgnoreCase(column.strip()))
        .anyMatch(it -> it.list() || !it.members().isEmpty());
  }

  /** What was left out or taken for granted. */
  public List<String> notes() {
    return notes.all();
  }

  /** The first hundred rows as they are written, or fewer if they are large. */
  public List<Row> firstRows() {
    return List.copyOf(firstRows);
  }

  /** Gives the rows as they are written. {@link #annotate} prepares one for a mapping. */
  public void read(Consumer<Row> reader) {
    try {
      source.read(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes each text of one of this file's rows a {@link Cell}, in place. */
  public ObjectNode annotate(ObjectNode values) {
    survey.rewrite(
        values,
        (column, value) ->
            value.isString() ? new Cell(value.stringValue(), column.notation()) : value);
    return values;
  }

  /**
   * Gives the rows with their numbers and dates in one standard spelling. In a table every value is
   * text or null.
   *
   * @throws Unreadable before the first row, if any row is faulty or any column ambiguous
   */
  public void readStandardized(Consumer<ObjectNode> reader) {
    source.twins().values().stream()
        .findFirst()
        .or(() -> firstFault.map(row -> "line " + row.line() + ": " + row.fault()))
        .or(
            () ->
                columns().stream()
                    .flatMap(column -> column.problem().stream())
                    .findFirst()
                    .filter(_ -> !export))
        .ifPresent(
            problem -> {
              throw new Unreadable(name + ": " + problem);
            });
    read(
        row -> {
          if (export && format.isTable()) {
            row.values().properties().stream()
                .filter(cell -> cell.getValue().isContainer())
                .forEach(cell -> cell.setValue(StringNode.valueOf(cell.getValue().toString())));
          }
          survey.rewrite(
              row.values(),
              (column, value) -> {
                if (value.isString() && !export) {
                  return StringNode.valueOf(column.standard(value.stringValue()));
                }
                return value.isNumber() && format.isTable()
                    ? StringNode.valueOf(Scalars.text(value))
                    : value;
              });
          reader.accept(row.values());
        });
  }

  private void take(Row row) {
    rowCount++;
    if (!row.isMisshapen()) {
      survey.take(row);
    }
    if (row.fault() != null && firstFault.isEmpty()) {
      firstFault = Optional.of(row);
    }
    if (firstRows.size() < FIRST_ROWS && firstRowsSize < FIRST_ROWS_CHARACTERS) {
      firstRows.add(row);
      firstRowsSize += row.values().toString().length();
    }
  }

  private boolean hasAnyOf(Collection<String> paths) {
    return paths.stream().anyMatch(path -> has(path.replaceFirst("/.*", "")));
  }
}
