package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks from the XML of their rows. */
final class Xlsx {
  static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  private Xlsx() {}

  static String text(String place, String text) {
    return "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(place, text);
  }

  /** Cells that hold texts, and leave their places to be counted. */
  static String row(String... texts) {
    return Stream.of(texts)
        .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
        .collect(joining("", "<row>", "</row>"));
  }

  static byte[] workbook(boolean from1904, String... sheets) throws IOException {
    return zipped(parts(from1904, sheets));
  }

  /** With one sheet, and this replacement in the names and the content of all parts. */
  static byte[] workbookWith(String sheet, String... oldAndNew) throws IOException {
    var changed = new LinkedHashMap<String, String>();
    parts(false, sheet)
        .forEach(
            (name, content) -> {
              for (int i = 0; i < oldAndNew.length; i += 2) {
                name = name.replace(oldAndNew[i], oldAndNew[i + 1]);
                content = content.replace(oldAndNew[i], oldAndNew[i + 1]);
              }
              changed.put(name, content);
            });
    return zipped(changed);
  }

  static Map<String, String> parts(boolean from1904, String... sheets) {
    var parts = new LinkedHashMap<String, String>();
    var names = new StringBuilder();
    var relations = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      names.append("<sheet name='Sheet%d' sheetId='%<d' r:id='r%<d'/>".formatted(n));
      relations.append("<Relationship Id='r%d' Target='worksheets/sheet%<d.xml'/>".formatted(n));
      parts.put(
          "xl/worksheets/sheet" + n + ".xml",
          "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
              .formatted(MAIN, sheets[n - 1]));
    }
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName='/xl/workbook.xml' ContentType='%s.sheet.main+xml'/>
        <Override PartName='/xl/sharedStrings.xml' ContentType='%<s.sharedStrings+xml'/>
        <Override PartName='/xl/styles.xml' ContentType='%<s.styles+xml'/></Types>\
        """
            .formatted(TYPES));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr date1904='%d'/><sheets>%s</sheets></workbook>"
            .formatted(RELATIONS, from1904 ? 1 : 0, names));
    parts.put("xl/sharedStrings.xml", "<sst><si><r><t>Kö</t></r><r><t>ln</t></r></si></sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/>
        <numFmt numFmtId='165' formatCode='dd\\.mm\\.yyyy\\ hh:mm'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>
        </cellXfs></styleSheet>\
        """);
    parts.put(
        "_rels/.rels",
        "<Relationships><Relationship Type='%s/officeDocument' Target='xl/workbook.xml'/></Relationships>"
            .formatted(RELATIONS));
    return parts;
  }

  static byte[] zipped(Map<String, String> parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
