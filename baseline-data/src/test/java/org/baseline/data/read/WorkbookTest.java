package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;
import static org.baseline.data.read.Xlsx.row;
import static org.baseline.data.read.Xlsx.text;
import static org.baseline.data.read.Xlsx.workbook;
import static org.baseline.data.read.Xlsx.workbookWith;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class WorkbookTest {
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<c t='str'><f>IF(1,\"\")</f><v></v></c>                    | ``",
        "<c t='str'><f>IF(1,\"\")</f><v/></c>                       | ``",
        "<c t='d' s='1'><v>2025-03-04</v></c>                       | 2025-03-04",
        "<c t='d' s='1'><v>2025-03-04T00:00:00.000Z</v></c>         | 2025-03-04",
        "<c t='d' s='3'><v>2025-03-04T08:29:59.9999999999984</v></c> | 2025-03-04T08:30:00",
        "<c t='inlineStr'><is><t>a_x000D_b_x005F_x0041_</t></is></c> | a\\rb_x0041_",
        "<c t='str'><f>A1</f><v>a_x000A_b</v></c>                   | a\\nb",
        "<c t='inlineStr'><is><t>東京</t><rPh><t>トウキョウ</t></rPh></is></c> | 東京",
        "<c t='b'><v>1</v></c>                                      | true",
        "<c><v>4006381333931</v></c>                                | 4006381333931",
        "<c><v>1234567890123450</v></c>                             | 1.23456789012345E+15",
        "<c><v>1.2345678901234501E+17</v></c>                       | 1.23456789012345E+17"
      })
  void cellIsReadAsItsTypeSays(String cell, String value) throws IOException {
    byte[] bytes = workbook(false, row("id", "x") + row("A").replace("</row>", cell + "</row>"));

    assertThat(read.rows(bytes).at("/0/x").asString()).isEqualTo(value.translateEscapes());
  }

  @Test
  void rowsWithoutNumbersAreCountedFromTheFirst() throws IOException {
    byte[] bytes =
        workbook(false, row("id", "n") + row("A", "10") + row("B", "20") + row("C", "30"));

    assertThat(read.with("{'HeaderIndex': -1}").brief(bytes))
        .isEqualTo("id,n | A,10 | B,20 | C,30");
    assertThat(read.open("file", bytes).firstRows())
        .extracting(Row::line)
        .containsExactly(2L, 3L, 4L);
  }

  @Test
  void strictWorkbookAndOneWithItsPartsElsewhereAreRead() throws IOException {
    JsonNode usual = read.rows(workbook(false, ORDERS));
    String strict = "http://purl.oclc.org/ooxml/";

    assertThat(
            read.rows(
                workbookWith(
                    ORDERS,
                    Xlsx.MAIN,
                    strict + "spreadsheetml/main",
                    Xlsx.RELATIONS,
                    strict + "officeDocument/relationships")))
        .isEqualTo(usual);
    assertThat(read.rows(workbookWith(ORDERS, "xl/", "book/", "workbook.xml", "main.xml")))
        .isEqualTo(usual);
    assertThat(read.rows(workbookWith(ORDERS, "xl/", ""))).isEqualTo(usual);
  }

  @Test
  void mergedCellGivesItsValueToEachRowThatHasAnythingOfItsOwn() throws IOException {
    String rows =
        row("id", "Buyer", "Amount")
            + row("", "", "Net", "Gross")
            + row("A", "Mill", "1", "2")
            + row("B", "", "3", "5")
            + row("C", "Oak", "7", "9")
            + row();
    String merges =
        Stream.of("A1:A2", "B1:B2", "C1:D1", "B3:B4", "A5:A6", "B5:B6")
            .collect(
                joining(
                    "'/><mergeCell ref='",
                    "</sheetData><mergeCells><mergeCell ref='",
                    "'/></mergeCells>"));
    byte[] bytes = workbookWith(rows, "</sheetData>", merges);

    assertThat(read.rows(bytes).get(1))
        .isEqualTo(json("{'id': 'B', 'Buyer': 'Mill', 'Net': '3', 'Gross': '5'}"));
    assertThat(read.rows(bytes)).hasSize(3);
    assertThat(read.open("file", bytes).notes())
        .contains("line 4 takes a value from a merged cell above it");
  }

  @Test
  void totalThatTheSheetDeclaresIsLeftOutThoughNothingElseShowsIt() throws IOException {
    String rows = row("id", "n") + row("A", "10") + row("B", "20");
    var table = Xlsx.parts(false, rows + row("C", "15"));
    table.put("xl/tables/t.xml", "<table ref='A1:B4' totalsRowCount='1'/>");
    table.put(
        "xl/worksheets/_rels/sheet1.xml.rels",
        "<Relationships><Relationship Type='%s/table' Target='../tables/t.xml'/></Relationships>"
            .formatted(Xlsx.RELATIONS));
    String summed = rows + row("C").replace("</row>", "<c><f>%s</f><v>30</v></c></row>");

    assertThat(read.brief(Xlsx.zipped(table))).isEqualTo("A,10 | B,20");
    assertThat(read.brief(workbook(false, summed.formatted("SUBTOTAL(109,$B$2:B3)"))))
        .isEqualTo("A,10 | B,20");
    assertThat(read.brief(workbook(false, summed.formatted("SUM(C4:D4)"))))
        .isEqualTo("A,10 | B,20 | C,30");
  }

  @Test
  void zeroThatALibraryStoredForEveryFormulaIsNoResult() throws IOException {
    String rows = row("id", "n") + "<row>" + text("A2", "A") + "<c><f>2*3</f><v>0</v></c></row>";

    assertThat(read.brief(workbook(false, rows))).isEqualTo("A,0");
    assertThatThrownBy(
            () ->
                read.rows(workbookWith(rows, "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")))
        .hasMessageContainingAll("line 2", "never calculated");
  }

  @Test
  void digitThatChangedOnTheWayIsNotRead() throws IOException {
    byte[] bytes = workbook(false, ORDERS);
    int checksum = new String(bytes, ISO_8859_1).lastIndexOf("xl/worksheets/sheet1.xml") - 30;
    bytes[checksum]++;

    assertThatThrownBy(() -> read.rows(bytes)).hasMessageContaining("damaged");
  }

  @Test
  void fileThatCannotBeReadIsCalledWhatItIs() {
    assertThatThrownBy(() -> read.rows(workbookWith("", "workbook.xml", "workbook.bin")))
        .hasMessageContaining("a binary .xlsb workbook");
    assertThatThrownBy(() -> read.rows(Xlsx.zipped(Map.of("Index/Document.iwa", ""))))
        .hasMessageContaining("Numbers");
    assertThatThrownBy(() -> read.rows(workbookWith("", "<workbook ", "<document ")))
        .hasMessageContaining("an Office document, but no workbook");
    assertThatThrownBy(() -> read.rows(Xlsx.zipped(Map.of("a.csv", ""))))
        .hasMessageContaining("unpack it");
    assertThatThrownBy(() -> read.open("list.xls", "<html><table><tr><td>1<br></table>"))
        .hasMessageContaining("a web page");
    assertThatThrownBy(() -> read.rows(new byte[] {9, 4, 6, 0, 0, 0}))
        .hasMessageContaining("Excel 95 or older");
  }

  /** The size stands 22 bytes before the name in the archive's directory. */
  private static byte[] withSheetSize(byte[] workbook, int size) {
    int name = new String(workbook, ISO_8859_1).lastIndexOf("xl/worksheets/sheet1.xml");
    return ByteBuffer.wrap(workbook.clone())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(name - 22, size)
        .array();
  }
}
