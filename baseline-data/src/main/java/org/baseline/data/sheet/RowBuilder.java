package org.baseline.data.sheet;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Collects the cells of a row, in any order. */
final class RowBuilder {
  private final long number;
  private final List<JsonNode> cells = new ArrayList<>();
  private final Set<SheetRow.Trait> traits = EnumSet.noneOf(SheetRow.Trait.class);
  private long characters;

  RowBuilder(long number) {
    this.number = number;
  }

  RowBuilder(SheetRow row, long number) {
    this(number);
    traits.addAll(row.traits());
    for (int column = 0; column < row.cells().size(); column++) {
      put(column, row.cells().get(column));
    }
  }

  long number() {
    return number;
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  JsonNode get(int column) {
    return column < cells.size() ? cells.get(column) : CellValues.EMPTY;
  }

  /** Formatted but empty cells may run to the sheet's edge, and take no room. */
  void put(int column, JsonNode value) {
    if (value.equals(CellValues.EMPTY)) {
      return;
    }
    characters += value.stringValue("").length();
    Bounds.require(characters, Bounds.ROW_CHARACTERS, "characters in a row");
    Bounds.require(column + 1L, Bounds.COLUMNS, "columns");
    while (cells.size() <= column) {
      cells.add(CellValues.EMPTY);
    }
    cells.set(column, value);
  }

  void mark(SheetRow.Trait trait, boolean applies) {
    if (applies) {
      traits.add(trait);
    }
  }

  SheetRow build() {
    Bounds.require(number, Bounds.ROWS, "rows");
    return new SheetRow(number, cells, traits);
  }
}
