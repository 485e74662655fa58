package org.baseline.data.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** What a sheet says of its rows in another place than the rows themselves. */
final class Layout {
  /** The value of a merged cell, and how far down it reaches. */
  private record Carried(JsonNode value, long lastRow) {}

  private final Map<Long, List<Range>> mergedFrom = new HashMap<>();
  private final BitSet totals = new BitSet();
  private final BitSet hidden = new BitSet();
  private int merges;

  /** Only its first column has the value: a title or an amount must not count in each. */
  void merge(Range range) {
    if (range.lastRow() > range.firstRow()) {
      Bounds.require(++merges, Bounds.HELD_ITEMS, "merged cells");
      mergedFrom.computeIfAbsent(range.firstRow(), _ -> new ArrayList<>(1)).add(range);
    }
  }

  void declareTotal(long row) {
    Bounds.require(row, Bounds.ROWS, "rows");
    totals.set((int) row);
  }

  void hide(int row) {
    hidden.set(row);
  }

  /**
   * For one reading from the top. A row that holds nothing of its own never comes here, so a record
   * that is merged over two rows stays one.
   */
  UnaryOperator<SheetRow> completion() {
    if (merges == 0 && totals.isEmpty() && hidden.isEmpty()) {
      return UnaryOperator.identity();
    }
    var carried = new HashMap<Integer, Carried>();
    return stored -> {
      var row = new RowBuilder(stored, stored.number());
      row.mark(SheetRow.Trait.TOTAL, totals.get((int) row.number()));
      row.mark(SheetRow.Trait.HIDDEN, hidden.get((int) row.number()));
      carried.values().removeIf(above -> above.lastRow() < row.number());
      carried.forEach(
          (column, above) -> {
            row.put(column, above.value());
            row.mark(SheetRow.Trait.MERGED, !above.value().equals(CellValues.EMPTY));
          });
      for (Range range : mergedFrom.getOrDefault(row.number(), List.of())) {
        int column = range.firstColumn();
        carried.put(column, new Carried(row.get(column), range.lastRow()));
      }
      return row.build();
    };
  }
}
