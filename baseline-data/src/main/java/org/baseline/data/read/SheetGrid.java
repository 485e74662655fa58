package org.baseline.data.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.baseline.data.value.BadValue;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an XLSX workbook. */
record SheetGrid(Path path, String name) implements Grid {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);
  private static final int LINES_TRIED = 20;

  /** With no sheet named, takes the only visible one that holds a table. */
  static SheetGrid of(Path path, ReadOptions options, Notes notes) throws IOException {
    Archive.check(path);
    List<Sheet> sheets;
    try (ReadableWorkbook workbook = open(path)) {
      sheets = workbook.getSheets().toList();
    }
    String wanted = options.sheet();
    if (wanted != null) {
      List<SheetGrid> all = sheets.stream().map(it -> new SheetGrid(path, it.getName())).toList();
      return all.stream()
          .filter(sheet -> sheet.name().equalsIgnoreCase(wanted))
          .findFirst()
          .orElseThrow(
              () -> new Unreadable("there is no sheet " + wanted + ", only " + namesOf(all)));
    }
    var filled = new ArrayList<SheetGrid>();
    var tables = new ArrayList<SheetGrid>();
    for (Sheet sheet : sheets) {
      var grid = new SheetGrid(path, sheet.getName());
      List<Line> top =
          sheet.getVisibility() == SheetVisibility.VISIBLE ? grid.top(LINES_TRIED) : List.of();
      if (!top.isEmpty()) {
        filled.add(grid);
      }
      if (top.stream().filter(line -> line.filled().size() > 1).count() > 1) {
        tables.add(grid);
      }
    }
    List<SheetGrid> candidates = tables.isEmpty() ? filled : tables;
    if (candidates.size() != 1) {
      throw new Unreadable(
          candidates.isEmpty()
              ? "the workbook is empty"
              : "the sheets " + namesOf(candidates) + " all hold data; set the sheet");
    }
    if (filled.size() > 1) {
      notes.add("only the sheet " + namesOf(candidates) + " holds a table, and was read");
    }
    return candidates.getFirst();
  }

  @Override
  public void scan(Predicate<Line> reader) throws IOException {
    try (ReadableWorkbook workbook = open(path);
        var rows = guarded(() -> workbook.findSheet(name).orElseThrow().openStream())) {
      var cells = new SheetCells(workbook.isDate1904());
      Iterator<Line> lines =
          rows.map(row -> new Line(row.getRowNum(), row.stream().map(cells::read).toList()))
              .iterator();
      boolean wanted = true;
      while (wanted && guarded(lines::hasNext)) {
        wanted = reader.test(lines.next());
      }
    }
  }

  @Override
  public boolean spellsOutEmptyCells() {
    return false;
  }

  @Override
  public boolean favoursDecimalPoint() {
    return false;
  }

  private static ReadableWorkbook open(Path path) {
    return guarded(() -> new ReadableWorkbook(path.toFile(), WITH_FORMATS));
  }

  /** The library meets a damaged workbook with whatever exception comes first. */
  private static <T> T guarded(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception _) {
      throw new Unreadable("the workbook is damaged; open it and save it again as .xlsx");
    }
  }

  private static String namesOf(List<SheetGrid> sheets) {
    return sheets.stream().map(it -> BadValue.quote(it.name())).collect(Collectors.joining(", "));
  }
}
