package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  private static final String NOTES = "<row r='1'>" + text("A1", "Ask accounts") + "</row>";
  private static final String ORDERS =
      """
      <row r='1'>%s</row>
      <row r='3'>%s%s%s%s%s</row>
      <row r='4'><c r='A4'><v>9007199254740993</v></c><c r='B4' s='2'><v>1307</v></c>
        <c r='C4'><f>0.1+0.2</f><v>0.30000000000000004</v></c><c r='D4' s='1'><v>45720</v></c>
        <c r='E4' s='3'><v>45720.354166666664</v></c></row>
      <row r='6'><c r='A6' t='s'><v>0</v></c><c r='C6'><v>1.234</v></c></row>\
      """
          .formatted(
              text("A1", "Orders"),
              text("A3", "id"),
              text("B3", " zip "),
              text("C3", "sum"),
              text("D3", "day"),
              text("E3", "at"));

  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @Test
  void cellsReadAsTheSpreadsheetShowsThem() throws IOException {
    assertThat(read.rows(workbook(false, NOTES, ORDERS)))
        .isEqualTo(
            json(
                """
                [{'id': '9007199254740993', 'zip': '01307', 'sum': '0.3', 'day': '2025-03-04',
                  'at': '2025-03-04T08:30:00'},
                 {'id': 'Köln', 'zip': '', 'sum': '1.234', 'day': '', 'at': ''}]\
                """));
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    assertThat(read.rows(workbook(true, ORDERS)).at("/0/day").asString()).isEqualTo("2029-03-05");
  }

  @Test
  void oneOfSeveralTablesMustBeNamed() throws IOException {
    byte[] bytes = workbook(false, ORDERS, ORDERS.replace("1307", "501"));

    assertThatThrownBy(() -> read.rows(bytes)).hasMessageContainingAll("Sheet2", "set the sheet");
    assertThat(read.with("{'Sheet': 'sheet2'}").rows(bytes).at("/0/zip").asString())
        .isEqualTo("00501");
  }

  @Test
  void formulaWithoutAResultIsAFault() throws IOException {
    byte[] failed = workbook(false, ORDERS.replace("><v>1.234", " t='e'><f>1/0</f><v>#DIV/0!"));
    byte[] uncalculated = workbook(false, ORDERS.replace("<v>1.234</v>", "<f>1+1</f>"));

    assertThatThrownBy(() -> read.rows(failed)).hasMessageContainingAll("line 6", "sum", "#DIV/0!");
    assertThatThrownBy(() -> read.rows(uncalculated)).hasMessageContainingAll("line 6", "sum");
  }

  @Test
  void damagedOrOversizedWorkbookIsRefused() throws IOException {
    byte[] whole = workbook(false, ORDERS);

    assertThatThrownBy(() -> read.rows(Arrays.copyOf(whole, 300))).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read.rows(workbook(false, ORDERS + "<row")))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> read.rows(withSheetSize(whole, Integer.MAX_VALUE)))
        .hasMessageContaining("unpacks to more than 1024 MiB");
    assertThatThrownBy(() -> read.rows(withSheetSize(whole, 10)))
        .hasMessageContaining("more than it says");
  }

  /** The size stands 22 bytes before the name in the archive's directory. */
  private static byte[] withSheetSize(byte[] workbook, int size) {
    int name = new String(workbook, ISO_8859_1).lastIndexOf("xl/worksheets/sheet1.xml");
    return ByteBuffer.wrap(workbook.clone())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(name - 22, size)
        .array();
  }

  private static String text(String place, String text) {
    return "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(place, text);
  }

  private static byte[] workbook(boolean from1904, String... sheets) throws IOException {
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
