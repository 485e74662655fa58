package org.baseline.data.read;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.baseline.data.read.Grid.Line;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The rows under a header, without what is there only for the eye. */
final class Table implements RowSource {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?totals?:?|sum(me)?:?|gesamt(summe)?:?|totaal:?|totale:?");
  private static final Pattern RULE = Pattern.compile("[-=_]{3,}");
  private static final Set<String> FORMULA_ERRORS =
      Set.of("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!");

  private final Grid grid;
  private final Header header;
  private final List<String> missing;
  private final Notes notes;

  Table(Grid grid, ReadOptions options, Notes notes) throws IOException {
    this.grid = grid;
    this.header = Header.find(grid, options.headerIndex(), notes);
    this.missing = options.missing();
    this.notes = notes;
  }

  @Override
  public List<String> header() {
    return header.names().subList(header.margin(), header.names().size());
  }

  @Override
  public boolean favoursDecimalPoint() {
    return grid.favoursDecimalPoint();
  }

  @Override
  public void read(Consumer<Row> reader) throws IOException {
    // Each line waits for the next, since only the last can be the total.
    var waiting = new ArrayDeque<Line>();
    grid.scan(
        line -> {
          if (line.number() > header.line() && line.extent() > 0 && !isDecoration(line)) {
            waiting.add(line);
          }
          if (waiting.size() > 1) {
            reader.accept(row(waiting.remove()));
          }
          return true;
        });
    for (Line last : waiting) {
      if (isTotal(last.filled())) {
        notes.add("line " + last.number() + " is a total, and was left out");
      } else {
        reader.accept(row(last));
      }
    }
  }

  private boolean isDecoration(Line line) {
    String first = line.text(0);
    boolean comment = first.startsWith("# ") && line.extent() == 1 && header().size() > 1;
    boolean rule =
        first.length() > 2
            && "-=_".indexOf(first.charAt(0)) >= 0
            && line.filled().stream().allMatch(RULE.asMatchPredicate());
    if (comment || rule || header.isRepeatedBy(line)) {
      notes.add("line " + line.number() + " holds no data, and was left out");
      return true;
    }
    return false;
  }

  private static boolean isTotal(List<String> cells) {
    return cells.size() > 1
        && TOTAL.matcher(cells.getFirst()).matches()
        && cells.stream().skip(1).allMatch(Column::isNumber);
  }

  private Row row(Line line) {
    List<String> names = header.names();
    List<JsonNode> cells = line.cells();
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    String fault = null;
    int first = header.margin() == 0 ? 0 : Math.min(header.margin(), line.margin());
    for (int i = first; i < names.size(); i++) {
      JsonNode cell = i < cells.size() ? cells.get(i) : Grid.EMPTY;
      String text = cell.stringValue("");
      if (text.startsWith("#") && FORMULA_ERRORS.contains(text) && !missing.contains(text)) {
        fault = names.get(i) + " holds the spreadsheet error " + text;
      }
      values.set(
          names.get(i), cell.isString() && missing.contains(text) ? NullNode.instance : cell);
    }
    if (line.extent() > names.size()) {
      fault =
          "the row has %d values, but there are %d columns".formatted(line.extent(), names.size());
    } else if (cells.size() < names.size() && grid.spellsOutEmptyCells()) {
      fault = "the row has only %d of the %d columns".formatted(cells.size(), names.size());
    }
    return new Row(line.number(), values, fault);
  }
}
