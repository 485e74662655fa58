package org.baseline.data.read;

import static java.util.function.Predicate.not;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.sheet.Sheet;
import org.baseline.data.sheet.Workbook;
import org.baseline.data.value.BadValue;

/** One sheet of a workbook. */
record SheetGrid(Sheet sheet) implements Grid {
  /** With no sheet named, takes the only visible one that holds a table. */
  static SheetGrid of(Workbook workbook, ReadOptions options, Notes notes) throws IOException {
    String wanted = options.sheet();
    if (wanted != null) {
      return workbook.sheets().stream()
          .filter(sheet -> sheet.name().equalsIgnoreCase(wanted))
          .findFirst()
          .map(SheetGrid::new)
          .orElseThrow(
              () ->
                  new Unreadable(
                      "there is no sheet " + wanted + ", only " + namesOf(workbook.sheets())));
    }
    var filled = new ArrayList<Sheet>();
    var tables = new ArrayList<Sheet>();
    for (Sheet sheet : workbook.sheets()) {
      List<Integer> widths = sheet.isVisible() ? sheet.widthsAtTop() : List.of();
      if (!widths.isEmpty()) {
        filled.add(sheet);
      }
      if (widths.stream().filter(width -> width > 1).count() > 1) {
        tables.add(sheet);
      }
    }
    List<Sheet> candidates = tables.isEmpty() ? filled : tables;
    if (candidates.size() != 1) {
      throw new Unreadable(
          candidates.isEmpty()
              ? "the workbook is empty"
              : "the sheets " + namesOf(candidates) + " all hold data; set the sheet");
    }
    if (filled.size() > 1) {
      notes.add("only the sheet " + namesOf(candidates) + " holds a table, and was read");
    }
    List<Sheet> hidden = workbook.sheets().stream().filter(not(Sheet::isVisible)).toList();
    if (!hidden.isEmpty()) {
      notes.add("hidden sheets were not read: " + namesOf(hidden));
    }
    return new SheetGrid(candidates.getFirst());
  }

  @Override
  public void scan(Predicate<Line> reader) throws IOException {
    sheet.read(row -> reader.test(new Line(row.number(), row.cells(), row.traits())));
  }

  @Override
  public boolean spellsOutEmptyCells() {
    return false;
  }

  @Override
  public boolean favoursDecimalPoint() {
    return false;
  }

  private static String namesOf(List<Sheet> sheets) {
    return sheets.stream().map(it -> BadValue.quote(it.name())).collect(Collectors.joining(", "));
  }
}
