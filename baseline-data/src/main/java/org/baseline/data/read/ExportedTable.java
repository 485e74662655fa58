package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.value.SpreadsheetText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Entities as a node exported them, perhaps edited since. Nothing in it is there for the eye: every
 * line is a row, NULL is a text like any other, and lists are JSON.
 *
 * @param exact whether an empty text can still be told from no value
 */
record ExportedTable(
    Grid grid, long headerLine, List<String> header, boolean exact, List<String> missing)
    implements RowSource {
  /** Only a node writes this attribute. */
  static final String MARK = "Bruce/Created";

  private static final String FIRST_COLUMN = "Bruce/ID";

  /** Whether text begins as an export does that no spreadsheet has given another delimiter. */
  static boolean isAsWritten(String beginning) {
    return beginning.startsWith(FIRST_COLUMN + ",") && beginning.contains("," + MARK + ",");
  }

  static Optional<ExportedTable> of(Grid grid, ReadOptions options) throws IOException {
    List<Line> top = grid.top(1);
    if (top.isEmpty()
        || requireNonNullElse(options.headerIndex(), 0) != 0
        || !top.getFirst().filled().containsAll(List.of(FIRST_COLUMN, MARK))) {
      return Optional.empty();
    }
    Line header = top.getFirst();
    List<String> names =
        IntStream.range(0, header.extent())
            .mapToObj(
                i -> header.has(i) ? SpreadsheetText.unguarded(header.text(i)) : Grid.letter(i))
            .toList();
    return Optional.of(
            new ExportedTable(
                grid,
                header.number(),
                names,
                grid instanceof CsvGrid csv && csv.exact(),
                requireNonNullElse(options.missingWords(), List.of())))
        .filter(_ -> Set.copyOf(names).size() == names.size());
  }

  @Override
  public void read(Consumer<Row> reader) throws IOException {
    grid.scan(
        line -> {
          if (line.number() > headerLine && line.extent() > 0) {
            reader.accept(row(line));
          }
          return true;
        });
  }

  @Override
  public boolean favoursDecimalPoint() {
    return grid.favoursDecimalPoint();
  }

  private Row row(Line line) {
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    for (int i = 0; i < header.size(); i++) {
      values.set(
          header.get(i), i < line.cells().size() ? value(line.cells().get(i)) : NullNode.instance);
    }
    return new Row(line.number(), values, grid.misfit(line, header.size()).orElse(null));
  }

  private JsonNode value(JsonNode cell) {
    if (!cell.isString()) {
      return cell;
    }
    String text = cell.stringValue();
    return (text.isEmpty() && !exact) || missing.contains(text)
        ? NullNode.instance
        : SpreadsheetText.jsonIn(text)
            .orElseGet(() -> StringNode.valueOf(SpreadsheetText.unguarded(text)));
  }
}
