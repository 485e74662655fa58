package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.baseline.data.value.Cell;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * A file that has been read through once, to learn its layout and how each column is written. Its
 * rows are never all in memory: each use reads them again.
 */
public final class DataFile {
  private static final int HEAD_BYTES = 512;
  private static final int FIRST_ROWS = 100;
  private static final long FIRST_ROWS_CHARACTERS = 1 << 20;
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(//|/\\*|\\{\\s*[\"}/]|\\[\\s*([]{\\[/\"\\d]|$))");
  private static final Pattern XML_START = Pattern.compile("\\s*<[?!\\p{L}_]");

  private final String name;
  private final Format format;
  private final ZoneId zone;
  private final RowSource source;
  private final Notes notes;
  private final Survey survey;
  private final List<Row> firstRows = new ArrayList<>();
  private long rowCount;
  private long firstRowsSize;
  private Optional<Row> firstFault = Optional.empty();

  private DataFile(String name, Format format, RowSource source, ReadOptions options, Notes notes)
      throws IOException {
    this.name = name;
    this.format = format;
    this.zone = options.zone();
    this.source = source;
    this.notes = notes;
    this.survey = new Survey(source.header());
    source.read(this::take);
    survey.settle(options, source.favoursDecimalPoint());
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
      byte[] head = headOf(path);
      boolean zipped = new String(head, ISO_8859_1).startsWith("PK\3\4");
      if (options.givenFormat().map(Format.XLSX::equals).orElse(zipped)) {
        var table = new Table(SheetGrid.of(path, options, notes), options, notes);
        return new DataFile(name, Format.XLSX, table, options, notes);
      }
      TextFile text = TextFile.open(path, head, options, notes);
      Format format = options.givenFormat().orElse(formatOf(text.beginning(), name));
      RowSource source =
          switch (format) {
            case JSON -> JsonRows.of(text, options);
            case XML -> XmlRows.of(text, options);
            default -> new Table(CsvGrid.of(text, options), options, notes);
          };
      return new DataFile(name, format, source, options, notes);
    } catch (Unreadable e) {
      throw new Unreadable(name + ": " + e.reason());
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
    firstFault
        .map(row -> "line " + row.line() + ": " + row.fault())
        .or(() -> columns().stream().flatMap(column -> column.problem().stream()).findFirst())
        .ifPresent(
            problem -> {
              throw new Unreadable(name + ": " + problem);
            });
    read(
        row -> {
          survey.rewrite(
              row.values(),
              (column, value) -> {
                if (value.isString()) {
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
    if (row.fault() == null) {
      survey.take(row);
    } else if (firstFault.isEmpty()) {
      firstFault = Optional.of(row);
    }
    if (firstRows.size() < FIRST_ROWS && firstRowsSize < FIRST_ROWS_CHARACTERS) {
      firstRows.add(row);
      firstRowsSize += row.values().toString().length();
    }
  }

  private static byte[] headOf(Path path) throws IOException {
    if (Files.size(path) > Limits.FILE_BYTES) {
      throw new Unreadable("the file is larger than " + Limits.mebibytes(Limits.FILE_BYTES));
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      byte[] head = bytes.readNBytes(HEAD_BYTES);
      String magic = new String(head, ISO_8859_1);
      if (magic.startsWith("\u00d0\u00cf\u0011\u00e0")) {
        throw new Unreadable(
            "this is an old .xls workbook, or has a password; save it as .xlsx without one");
      }
      if (magic.startsWith("%PDF-") || magic.startsWith("\u001f\u008b")) {
        throw new Unreadable("this is a PDF or gzip file, and not CSV, XLSX, JSON or XML");
      }
      return head;
    }
  }

  /** The name speaks only for JSON that does not begin as JSON should. */
  private static Format formatOf(String beginning, String name) {
    if (XML_START.matcher(beginning).lookingAt()) {
      return Format.XML;
    }
    boolean json =
        JSON_START.matcher(beginning).lookingAt()
            || (name.matches("(?i).*\\.(nd)?jsonl?") && !beginning.isBlank());
    return json ? Format.JSON : Format.CSV;
  }
}
