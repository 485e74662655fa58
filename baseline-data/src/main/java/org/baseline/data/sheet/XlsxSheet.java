package org.baseline.data.sheet;

import java.io.IOException;
import java.util.function.IntFunction;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A sheet of an Office Open XML workbook. Numbers are read from their digits. */
final class XlsxSheet extends Sheet {
  private final XlsxBook book;
  private final String part;
  private @Nullable Layout layout;
  private @Nullable Boolean anyResult;

  XlsxSheet(String name, boolean visible, XlsxBook book, String part) {
    super(name, visible);
    this.book = book;
    this.part = part;
  }

  @Override
  synchronized Layout layout() throws IOException, XMLStreamException {
    if (layout != null) {
      return layout;
    }
    var found = new Layout();
    findMerges(found);
    for (XlsxBook.Relationship related : XlsxBook.relationshipsOf(book.archive(), part)) {
      if (related.kind().equals("table") && book.archive().has(related.target())) {
        declareTotals(related.target(), found);
      }
    }
    layout = found;
    return found;
  }

  @Override
  Rows rows() throws IOException, XMLStreamException {
    IntFunction<String> texts = book.texts().get();
    return new Cursor(book.archive().open(part), texts);
  }

  /** Merged cells are listed after the rows, so they take a pass of their own. */
  private void findMerges(Layout found) throws IOException, XMLStreamException {
    try (PartBytes bytes = book.archive().bytesOf(part)) {
      if (!bytes.mayHold("mergeCell")) {
        return;
      }
    }
    try (XmlPart xml = book.archive().open(part)) {
      while (xml.nextElement()) {
        xml.beginRow();
        if (xml.name().equals("mergeCell")) {
          Range.parse(xml.attribute("ref")).ifPresent(found::merge);
        }
      }
    }
  }

  /** Whether any formula has another result than 0. */
  private synchronized boolean hasAnyResult() throws IOException, XMLStreamException {
    if (anyResult == null) {
      boolean found = false;
      try (XmlPart xml = book.archive().open(part)) {
        for (boolean afterFormula = false;
            !found && xml.nextElement();
            afterFormula = xml.name().equals("f")) {
          xml.beginRow();
          found = afterFormula && xml.name().equals("v") && !xml.text().equals("0");
        }
      }
      anyResult = found;
    }
    return anyResult;
  }

  private void declareTotals(String table, Layout found) throws IOException, XMLStreamException {
    try (XmlPart xml = book.archive().open(table)) {
      if (xml.nextElement() && xml.number("totalsRowCount", 0) > 0) {
        Range.parse(xml.attribute("ref")).ifPresent(range -> found.declareTotal(range.lastRow()));
      }
    }
  }

  /** A row or a cell that does not say where it stands follows the one before. */
  private final class Cursor implements Rows {
    private final XmlPart xml;
    private final IntFunction<String> texts;
    private long number;

    Cursor(XmlPart xml, IntFunction<String> texts) {
      this.xml = xml;
      this.texts = texts;
    }

    @Override
    public @Nullable SheetRow next() throws XMLStreamException {
      while (xml.nextElement()) {
        if (xml.name().equals("row")) {
          RowBuilder row = row();
          if (!row.isEmpty()) {
            return row.build();
          }
        }
      }
      return null;
    }

    @Override
    public void close() throws IOException {
      xml.close();
    }

    private RowBuilder row() throws XMLStreamException {
      xml.beginRow();
      int stated = xml.number("r", 0);
      number = stated > 0 ? stated : number + 1;
      var row = new RowBuilder(number);
      row.mark(SheetRow.Trait.HIDDEN, xml.flag("hidden"));
      int column = -1;
      while (xml.nextChild()) {
        if (xml.name().equals("c")) {
          String place = xml.attribute("r");
          column = place.isEmpty() ? column + 1 : Range.columnOf(place);
          readCell(row, column);
        } else {
          xml.skip();
        }
      }
      return row;
    }

    private void readCell(RowBuilder row, int column) throws XMLStreamException {
      String type = xml.attribute("t");
      int style = xml.number("s", 0);
      String formula = null;
      String stored = null;
      String inline = null;
      while (xml.nextChild()) {
        switch (xml.name()) {
          case "f" -> formula = xml.text();
          case "v" -> stored = xml.text();
          case "is" -> inline = XlsxBook.richText(xml);
          default -> xml.skip();
        }
      }
      if (inline != null) {
        row.put(column, CellValues.text(inline));
      } else if (formula != null && lacksResult(type, stored)) {
        row.put(column, CellValues.text(SheetRow.UNCALCULATED));
      } else if (stored != null && !stored.isEmpty()) {
        row.put(column, value(type, stored, style));
      }
      if (formula != null) {
        row.mark(
            SheetRow.Trait.TOTAL,
            Range.summedBy(formula).filter(it -> it.isInColumnOf(number, column)).isPresent());
      }
    }

    /**
     * A formula may well give the empty text, and the cell's type then says so. Libraries that
     * cannot calculate store 0 for every formula, and leave the rest to Excel.
     */
    private boolean lacksResult(String type, @Nullable String stored) {
      if (stored == null || stored.isEmpty()) {
        return !type.equals("str");
      }
      return stored.equals("0")
          && book.recalculates()
          && !BadWorkbook.guarding(XlsxSheet.this::hasAnyResult);
    }

    private JsonNode value(String type, String stored, int style) {
      return switch (type) {
        case "s" -> CellValues.text(texts.apply(Integer.parseInt(stored.strip())));
        case "b" -> CellValues.text(String.valueOf(stored.matches("(?i)\\s*(1|true)\\s*")));
        case "d" -> book.values().date(stored, style);
        case "str", "inlineStr", "e" -> CellValues.text(XlsxBook.unescaped(stored));
        default -> book.values().number(stored, style);
      };
    }
  }
}
