package org.baseline.data.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Its methods throw {@link BadWorkbook} if the file is damaged. */
public abstract sealed class Sheet permits XlsxSheet, XlsSheet, OdsSheet {
  /** The rows that hold something, from the top down. */
  interface Rows extends Closeable {
    @Nullable SheetRow next() throws IOException, XMLStreamException;
  }

  static final int TOP_ROWS = 20;

  private final String name;
  private final boolean visible;

  Sheet(String name, boolean visible) {
    this.name = name;
    this.visible = visible;
  }

  public String name() {
    return name;
  }

  public boolean isVisible() {
    return visible;
  }

  /** How many cells hold something, in each of the first rows that have any. */
  public List<Integer> widthsAtTop() throws IOException {
    var widths = new ArrayList<Integer>();
    readAsStored(row -> widths.add(widthOf(row)) && widths.size() < TOP_ROWS);
    return widths;
  }

  /** Gives the rows that hold something, for as long as the reader says true. */
  public void read(Predicate<SheetRow> reader) throws IOException {
    Layout layout = BadWorkbook.guarding(this::layout);
    UnaryOperator<SheetRow> completion = layout.completion();
    readAsStored(row -> reader.test(completion.apply(row)));
  }

  abstract Rows rows() throws IOException, XMLStreamException;

  abstract Layout layout() throws IOException, XMLStreamException;

  static int widthOf(SheetRow row) {
    return row.cells().size() - Collections.frequency(row.cells(), CellValues.EMPTY);
  }

  private void readAsStored(Predicate<SheetRow> reader) throws IOException {
    try (Rows rows = BadWorkbook.guarding(this::rows)) {
      long cells = 0;
      SheetRow row = BadWorkbook.guarding(rows::next);
      while (row != null && reader.test(row)) {
        cells += row.cells().size();
        Bounds.require(cells, Bounds.CELLS, "cells");
        row = BadWorkbook.guarding(rows::next);
      }
    }
  }
}
