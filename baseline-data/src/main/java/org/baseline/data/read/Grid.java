package org.baseline.data.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Lines of cells, of which it is not yet known which is the header. */
interface Grid {
  JsonNode EMPTY = StringNode.valueOf("");

  /** The number is the one that an editor or a spreadsheet shows. */
  record Line(long number, List<JsonNode> cells) {
    String text(int index) {
      return index < cells.size() ? cells.get(index).asString() : "";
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
      return (int) cells.stream().takeWhile(Line::isEmpty).count();
    }

    List<String> filled() {
      return cells.stream().filter(cell -> !isEmpty(cell)).map(JsonNode::asString).toList();
    }

    private static boolean isEmpty(JsonNode cell) {
      return cell.isString() && cell.stringValue().isBlank();
    }
  }

  /** Goes on for as long as the reader says true. */
  void scan(Predicate<Line> reader) throws IOException;

  /** Whether a line with too few cells has lost some. A spreadsheet just leaves them out. */
  boolean spellsOutEmptyCells();

  boolean favoursDecimalPoint();

  /** The first lines that hold something. */
  default List<Line> top(int count) throws IOException {
    var top = new ArrayList<Line>();
    scan(
        line -> {
          if (line.extent() > 0) {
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
