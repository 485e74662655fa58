package org.baseline.data.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.formula.ptg.AreaPtg;
import org.apache.poi.ss.formula.ptg.AttrPtg;
import org.apache.poi.ss.formula.ptg.FuncVarPtg;
import org.apache.poi.ss.formula.ptg.IntPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A sheet of an .xls workbook. The format stores binary fractions, so a number is read as the 15
 * decimal digits that Excel shows of it.
 */
final class XlsSheet extends Sheet {
  private record Placed(int row, int column, JsonNode value, boolean total) {}

  private final XlsBook book;
  private final int section;
  private @Nullable Layout layout;

  /** Some writers store cells in the order in which a program set them. These came too late. */
  private List<Placed> late = List.of();

  XlsSheet(String name, boolean visible, XlsBook book, int section) {
    super(name, visible);
    this.book = book;
    this.section = section;
  }

  @Override
  synchronized Layout layout() throws IOException {
    if (layout != null) {
      return layout;
    }
    var found = new Layout();
    var outOfOrder = new ArrayList<Placed>();
    try (var cells = new Cells(found)) {
      int lowest = 0;
      for (Placed cell = cells.next(); cell != null; cell = cells.next()) {
        lowest = Math.max(lowest, cell.row());
        if (cell.row() < lowest) {
          outOfOrder.add(cell);
          Bounds.require(outOfOrder.size(), Bounds.HELD_ITEMS, "cells out of their order");
        }
      }
    }
    outOfOrder.sort(Comparator.comparingInt(Placed::row));
    late = outOfOrder;
    layout = found;
    return found;
  }

  @Override
  synchronized Rows rows() throws IOException {
    var _ = layout();
    return new Cursor(new Cells(new Layout()), new ArrayDeque<>(late));
  }

  /** Puts the late cells back among the others. */
  private static final class Cursor implements Rows {
    private final Cells cells;
    private final Deque<Placed> late;
    private @Nullable Placed ahead;
    private int lowest;

    Cursor(Cells cells, Deque<Placed> late) {
      this.cells = cells;
      this.late = late;
    }

    @Override
    public @Nullable SheetRow next() {
      Placed cell = peek();
      if (cell == null) {
        return null;
      }
      var row = new RowBuilder(cell.row() + 1L);
      for (; cell != null && cell.row() + 1L == row.number(); cell = peek()) {
        row.put(cell.column(), cell.value());
        row.mark(SheetRow.Trait.TOTAL, cell.total());
        if (cell.equals(ahead)) {
          ahead = null;
        } else {
          late.remove();
        }
      }
      return row.build();
    }

    @Override
    public void close() throws IOException {
      cells.close();
    }

    private @Nullable Placed peek() {
      while (ahead == null || ahead.row() < lowest) {
        ahead = cells.next();
        if (ahead == null) {
          return late.peek();
        }
      }
      lowest = ahead.row();
      return late.isEmpty() || late.getFirst().row() >= lowest ? ahead : late.getFirst();
    }
  }

  /** The cells that hold something, as they are stored. What else it meets goes to the layout. */
  private final class Cells implements Closeable {
    private final Layout found;
    private final IntFunction<String> texts = book.texts().get();
    private final XlsRecords records = XlsRecords.open(book.path());
    private final Deque<Placed> ready = new ArrayDeque<>();

    /** A formula's text comes in a record of its own. */
    private @Nullable FormulaRecord awaitingText;

    Cells(Layout found) throws IOException {
      this.found = found;
    }

    @Nullable Placed next() {
      while (ready.isEmpty() && records.nextIn(section)) {
        take(records.record());
      }
      return ready.poll();
    }

    @Override
    public void close() throws IOException {
      records.close();
    }

    private void take(RecordInputStream in) {
      switch (in.getSid()) {
        case LabelSSTRecord.sid -> {
          var label = new LabelSSTRecord(in);
          add(label, CellValues.text(texts.apply(label.getSSTIndex())));
        }
        case LabelRecord.sid -> {
          var label = new LabelRecord(in);
          add(label, CellValues.text(label.getValue()));
        }
        case NumberRecord.sid -> {
          var cell = new NumberRecord(in);
          add(cell, number(cell.getValue(), cell.getXFIndex()));
        }
        case RKRecord.sid -> {
          var cell = new RKRecord(in);
          add(cell, number(cell.getRKNumber(), cell.getXFIndex()));
        }
        case MulRKRecord.sid -> {
          var run = new MulRKRecord(in);
          for (int i = 0; i < run.getNumColumns(); i++) {
            JsonNode value = number(run.getRKNumberAt(i), run.getXFAt(i));
            ready.add(new Placed(run.getRow(), run.getFirstColumn() + i, value, false));
          }
        }
        case BoolErrRecord.sid -> {
          var cell = new BoolErrRecord(in);
          add(cell, cell.isError() ? error(cell.getErrorValue()) : flag(cell.getBooleanValue()));
        }
        case FormulaRecord.sid -> takeResult(new FormulaRecord(in));
        case StringRecord.sid -> {
          if (awaitingText != null) {
            add(awaitingText, CellValues.text(new StringRecord(in).getString()));
            awaitingText = null;
          }
        }
        case RowRecord.sid -> {
          var row = new RowRecord(in);
          if (row.getZeroHeight()) {
            found.hide(row.getRowNumber() + 1);
          }
        }
        case MergeCellsRecord.sid -> {
          var merged = new MergeCellsRecord(in);
          for (int i = 0; i < merged.getNumAreas(); i++) {
            CellRangeAddress it = merged.getAreaAt(i);
            found.merge(
                new Range(
                    it.getFirstRow() + 1L,
                    it.getFirstColumn(),
                    it.getLastRow() + 1L,
                    it.getLastColumn()));
          }
        }
        default -> {}
      }
    }

    private void takeResult(FormulaRecord formula) {
      switch (formula.getCachedResultType()) {
        case STRING -> awaitingText = formula;
        case BOOLEAN -> add(formula, flag(formula.getCachedBooleanValue()));
        case ERROR -> add(formula, error(formula.getCachedErrorValue()));
        default -> add(formula, number(formula.getValue(), formula.getXFIndex()));
      }
    }

    private void add(CellValueRecordInterface cell, JsonNode value) {
      if (!value.equals(CellValues.EMPTY)) {
        boolean total = cell instanceof FormulaRecord formula && addsUpItsColumn(formula);
        ready.add(new Placed(cell.getRow(), cell.getColumn(), value, total));
      }
    }

    private JsonNode number(double stored, int style) {
      return Double.isFinite(stored)
          ? book.values().number(NumberToTextConverter.toText(stored), style)
          : error(FormulaError.NUM.getCode());
    }
  }

  private static JsonNode flag(boolean value) {
    return CellValues.text(String.valueOf(value));
  }

  private static JsonNode error(int code) {
    return CellValues.text(
        (FormulaError.isValidCode(code) ? FormulaError.forInt(code) : FormulaError.NA).getString());
  }

  /** A formula is stored as its operands and then its function. */
  private static boolean addsUpItsColumn(FormulaRecord formula) {
    Ptg[] tokens;
    try {
      tokens = formula.getParsedExpression();
    } catch (RuntimeException _) {
      // Its result is still good, and the sums may yet show it to be a total.
      return false;
    }
    int last = tokens.length - 1;
    if (last < 1 || !(tokens[last - 1] instanceof AreaPtg area)) {
      return false;
    }
    String function =
        switch (tokens[last]) {
          case AttrPtg attribute when attribute.isSum() -> "SUM";
          case FuncVarPtg call -> call.getName();
          default -> "";
        };
    boolean subtotal = last == 2 && tokens[0] instanceof IntPtg kind && kind.getValue() % 100 == 9;
    return (function.equals("SUM") ? last == 1 : function.equals("SUBTOTAL") && subtotal)
        && new Range(
                area.getFirstRow() + 1L,
                area.getFirstColumn(),
                area.getLastRow() + 1L,
                area.getLastColumn())
            .isInColumnOf(formula.getRow() + 1L, formula.getColumn());
  }
}
