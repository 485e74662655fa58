package org.baseline.data.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A sheet of an OpenDocument workbook, as LibreOffice saves it. All its sheets are in one part. */
final class OdsSheet extends Sheet {
  static final String CONTENT = "content.xml";

  private final Archive archive;
  private final int index;
  private final Layout layout = new Layout();
  private final List<Integer> widths = new ArrayList<>();

  private OdsSheet(String name, boolean visible, Archive archive, int index) {
    super(name, visible);
    this.archive = archive;
    this.index = index;
  }

  /** One pass learns of all the sheets, since to reach one is to read those before it. */
  static List<Sheet> allIn(Archive archive) throws IOException, XMLStreamException {
    if (isEncrypted(archive)) {
      throw BadWorkbook.locked();
    }
    var sheets = new ArrayList<Sheet>();
    var hiddenStyles = new HashSet<String>();
    String style = "";
    try (XmlPart xml = archive.open(CONTENT)) {
      while (xml.nextElement() && !xml.name().equals("spreadsheet")) {
        style = xml.name().equals("style") ? xml.attribute("name") : style;
        if (xml.name().equals("table-properties") && xml.attribute("display").equals("false")) {
          hiddenStyles.add(style);
        }
      }
      if (!xml.isAtElement()) {
        throw new BadWorkbook("this is an OpenDocument file, but no workbook");
      }
      while (nextTable(xml)) {
        boolean visible = !hiddenStyles.contains(xml.attribute("style-name"));
        var sheet = new OdsSheet(xml.attribute("name"), visible, archive, sheets.size());
        sheet.survey(new OdsRows(xml, sheet.layout));
        sheets.add(sheet);
        Bounds.require(sheets.size(), Bounds.SHEETS, "sheets");
      }
      xml.readToEnd();
    }
    return sheets;
  }

  @Override
  public List<Integer> widthsAtTop() {
    return List.copyOf(widths);
  }

  @Override
  Layout layout() {
    return layout;
  }

  @Override
  Rows rows() throws IOException, XMLStreamException {
    XmlPart xml = archive.open(CONTENT);
    try {
      boolean inBody = false;
      while (!inBody && xml.nextElement()) {
        inBody = xml.name().equals("spreadsheet");
      }
      for (int before = 0; nextTable(xml) && before < index; before++) {
        xml.skipRows();
      }
      return new OdsRows(xml, new Layout());
    } catch (XMLStreamException | RuntimeException e) {
      xml.close();
      throw e;
    }
  }

  private void survey(OdsRows rows) throws XMLStreamException {
    long cells = 0;
    for (SheetRow row = rows.next(); row != null; row = rows.next()) {
      cells += row.cells().size();
      Bounds.require(cells, Bounds.CELLS, "cells");
      if (widths.size() < TOP_ROWS) {
        widths.add(widthOf(row));
      }
    }
  }

  private static boolean nextTable(XmlPart xml) throws XMLStreamException {
    while (xml.nextChild()) {
      if (xml.name().equals("table")) {
        return true;
      }
      xml.skip();
    }
    return false;
  }

  private static boolean isEncrypted(Archive archive) throws IOException, XMLStreamException {
    String manifest = "META-INF/manifest.xml";
    if (archive.has(manifest)) {
      try (XmlPart xml = archive.open(manifest)) {
        while (xml.nextElement()) {
          if (xml.name().equals("encryption-data")) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
