package org.baseline.data.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.baseline.data.sheet.SheetRow;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Lines of cells, of which it is not yet known which is the header. */
interface Grid {
  JsonNode EMPTY = StringNode.valueOf("");
  Pattern RULE = Pattern.compile("[-=_+:][-=_+: ]++|\\*{5,}+");

  /** The number is the one that an editor or a spreadsheet shows. */
  record Line(long number, List<JsonNode> cells, Set<SheetRow.Trait> traits) {
    Line(long number, List<JsonNode> cells) {
      this(number, cells, Set.of());
    }

    String text(int index) {
      return index < cells.size() ? cells.get(index).asString("") : "";
    }

    boolean has(int index) {
      return index < cells.size() && !isEmpty(cells.get(index));
    }

    /** Whether it is a line of dashes, as reports and database shells draw them. */
    boolean isRule() {
      String first = text(margin());
      return first.length() > 2
          && "-=_+:*".indexOf(first.charAt(0)) >= 0
          && filled().stream().allMatch(RULE.asMatchPredicate());
    }

    /** How many cells there are up to the last that holds something. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && isEmpty(cells.get(extent - 1))) {
        extent--;
      }
      return extent;
    }

    /** How many empty cells it begins with. */
    int margin() {
      int margin = 0;
      while (margin < cells.size() && isEmpty(cells.get(margin))) {
        margin++;
      }
      return margin;
    }

    List<String> filled() {
      return cells.stream().filter(cell -> !isEmpty(cell)).map(JsonNode::asString).toList();
    }

    private static boolean isEmpty(JsonNode cell) {
      return cell.isNull() || (cell.isString() && cell.stringValue().isBlank());
    }
  }

  /** Goes on for as long as the reader says true. */
  void scan(Predicate<Line> reader) throws IOException;

  /** Whether a line with too few cells has lost some. A spreadsheet just leaves them out. */
  boolean spellsOutEmptyCells();

  boolean favoursDecimalPoint();

  /** Why a line's cells may stand in the wrong columns. In a spreadsheet they never do. */
  default Optional<String> misfit(Line line, int columns) {
    if (!spellsOutEmptyCells()) {
      return Optional.empty();
    }
    if (line.extent() > columns) {
      return Optional.of(
          "the row has %d values, but there are %d columns".formatted(line.extent(), columns));
    }
    return line.cells().size() < columns
        ? Optional.of(
            "the row has only %d of the %d columns".formatted(line.cells().size(), columns))
        : Optional.empty();
  }

  /** The first lines that hold something other than dashes. */
  default List<Line> top(int count) throws IOException {
    var top = new ArrayList<Line>();
    scan(
        line -> {
          if (line.extent() > 0 && !line.isRule()) {
            top.add(line);
          }
          return top.size() < count;
        });
    return top;
  }

  /** A, B, ... Z, AA, as in a spreadsheet. */
  static String letter(int index) {
    return (index < 26 ? "" : letter(index / 26 - 1)) + (char) ('A' + index % 26);
  }
}
