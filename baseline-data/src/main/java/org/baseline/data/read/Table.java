package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.sheet.SheetRow;
import org.baseline.data.value.SpreadsheetText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The rows under a header. The first reading tells them from the other lines, and takes notes. */
final class Table implements RowSource {
  private static final String UNTOLD =
      "this may be a row or a total; set the totals to keep or to drop";
  private static final Notes.Topic UNMARKED =
      Notes.Topic.ofColumns(
          "the marks that keep a cell as text, such as ' or =\"\", were taken off");

  private final Grid grid;
  private final Header header;
  private final ReadOptions options;
  private final List<String> missing;
  private final Notes notes;

  /** By their places under the header. */
  private final BitSet rows = new BitSet();

  private final BitSet untold = new BitSet();
  private final BitSet unmarkedColumns = new BitSet();
  private @Nullable List<Omission> omissions;

  private Table(Grid grid, Header header, ReadOptions options, Notes notes) {
    this.grid = grid;
    this.header = header;
    this.options = options;
    this.missing = options.missing();
    this.notes = notes;
  }

  static RowSource of(Grid grid, ReadOptions options, Notes notes) throws IOException {
    Optional<ExportedTable> exported = ExportedTable.of(grid, options);
    return exported.isPresent()
        ? exported.get()
        : new Table(grid, HeaderSearch.find(grid, options.headerIndex(), notes), options, notes);
  }

  @Override
  public List<String> header() {
    return header.names().subList(header.margin(), header.names().size());
  }

  @Override
  public Map<String, String> twins() {
    return header.twins();
  }

  @Override
  public List<Omission> omissions() {
    return requireNonNullElse(omissions, List.of());
  }

  @Override
  public boolean favoursDecimalPoint() {
    return grid.favoursDecimalPoint();
  }

  @Override
  public void read(Consumer<Row> reader) throws IOException {
    if (omissions != null) {
      scan(
          (line, place) -> {
            if (rows.get(place)) {
              reader.accept(row(line, untold.get(place)));
            }
          });
      return;
    }
    var screening =
        new Screening(
            grid,
            header,
            options,
            notes,
            (place, line, mayBeTotal) -> {
              rows.set(place);
              untold.set(place, mayBeTotal);
              reader.accept(row(line, mayBeTotal));
            });
    scan((line, place) -> screening.take(place, line));
    omissions = screening.finish();
    unmarkedColumns.stream().forEach(column -> notes.add(UNMARKED, header.names().get(column)));
  }

  private void scan(ObjIntConsumer<Line> reader) throws IOException {
    var place = new AtomicInteger();
    long lastOfHeader = header.line();
    grid.scan(
        line -> {
          if (line.number() > lastOfHeader && line.extent() > 0) {
            reader.accept(line, place.getAndIncrement());
          }
          return true;
        });
  }

  private Row row(Line line, boolean mayBeTotal) {
    List<String> names = header.names();
    List<JsonNode> cells = line.cells();
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    var faults = new LinkedHashMap<String, String>();
    int first = header.margin() == 0 ? 0 : Math.min(header.margin(), line.margin());
    for (int i = first; i < names.size(); i++) {
      JsonNode cell = i < cells.size() ? cells.get(i) : Grid.EMPTY;
      values.set(names.get(i), cell.isString() ? text(cell, i, faults) : cell);
    }
    Optional<String> misshapen = mayBeTotal ? Optional.of(UNTOLD) : grid.misfit(line, names.size());
    if (misshapen.isPresent()) {
      return new Row(line.number(), values, misshapen.get());
    }
    if (line.extent() > names.size()) {
      String stray = Grid.letter(line.extent() - 1);
      faults.put(stray, "column %s holds a value, but has no name".formatted(stray));
    }
    return faults.isEmpty()
        ? new Row(line.number(), values, null)
        : new Row(line.number(), values, faults.firstEntry().getValue(), faults);
  }

  private JsonNode text(JsonNode cell, int column, Map<String, String> faults) {
    String text = cell.stringValue();
    boolean uncalculated = text.equals(SheetRow.UNCALCULATED);
    if (missing.contains(uncalculated ? "#N/A" : text)) {
      return NullNode.instance;
    }
    String name = header.names().get(column);
    if (uncalculated) {
      faults.put(
          name,
          name + " holds a formula that was never calculated; open the workbook and save it again");
    } else if (SpreadsheetText.isError(text)) {
      faults.put(name, name + " holds the spreadsheet error " + text);
    } else if (text.indexOf(0) >= 0) {
      faults.put(name, name + " holds a NUL character");
    }
    String bare = SpreadsheetText.unmarked(text);
    if (bare.equals(text)) {
      return cell;
    }
    unmarkedColumns.set(column);
    return StringNode.valueOf(bare);
  }
}
