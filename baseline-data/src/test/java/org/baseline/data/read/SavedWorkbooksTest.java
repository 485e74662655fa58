package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.baseline.data.read.Reading.json;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The files are orders.fods, saved by LibreOffice 7.4 with {@code soffice --convert-to}. */
class SavedWorkbooksTest {
  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @ParameterizedTest
  @EnumSource(names = {"XLSX", "XLS", "ODS"})
  void oneSheetReadsTheSameInEachFormat(Format format) throws IOException {
    byte[] bytes = saved(format);

    assertThat(read.rows(bytes))
        .isEqualTo(
            json(
                """
                [{'Order': 'PO-1', 'Buyer': 'Müller  & Söhne', 'Zip': '01307', 'Day': '2025-03-04',
                  'Net': '0.3', 'Gross': '1234.56', 'Check': 'large', 'Paid': 'true'},
                 {'Order': 'PO-2', 'Buyer': 'Müller  & Söhne', 'Zip': '24103', 'Day': '2025-12-31',
                  'Net': '7', 'Gross': '7', 'Check': '', 'Paid': 'false'},
                 {'Order': 'PO-3', 'Buyer': 'Oak\\nLtd', 'Zip': '', 'Day': '',
                  'Net': '-2.5', 'Gross': '4006381333931', 'Check': 'large', 'Paid': 'false'}]\
                """));
    assertThat(read.open("file", bytes).format()).isEqualTo(format);
    assertThat(read.open("file", bytes).notes())
        .containsExactlyInAnyOrder(
            "only the sheet \"Orders\" holds a table, and was read",
            "hidden sheets were not read: \"Rates\"",
            "lines 3 to 4 are the header",
            "the header is on line 3, and what is above was left out",
            "line 6 takes a value from a merged cell above it",
            "line 7 is hidden in the sheet, and was read",
            "line 8 is a total, and was left out");
  }

  @ParameterizedTest
  @EnumSource(names = {"XLSX", "XLS", "ODS"})
  void namedSheetIsReadWithItsErrorsAndItsRepeatedRows(Format format) throws IOException {
    DataFile rates = read.with("{'Sheet': 'Rates'}").open("file", saved(format));

    assertThat(rates.firstRows())
        .extracting(Row::line, row -> row.values().path("Rate").asString(), Row::fault)
        .containsExactly(
            tuple(2L, "19", null),
            tuple(3L, "19", null),
            tuple(4L, "#DIV/0!", "Rate holds the spreadsheet error #DIV/0!"));
  }

  @ParameterizedTest
  @EnumSource(names = {"XLSX", "XLS", "ODS"})
  void workbookThatIsCutShortIsRefused(Format format) throws IOException {
    byte[] bytes = saved(format);

    assertThatThrownBy(() -> read.rows(Arrays.copyOf(bytes, bytes.length / 2)))
        .hasMessageContaining("damaged");
  }

  @Test
  void oldWorkbookThatIsOnlyProtectedIsReadAndOneWithAPasswordIsNot() throws IOException {
    assertThat(read.brief(encrypted(Decryptor.DEFAULT_PASSWORD))).isEqualTo("Wax");
    assertThatThrownBy(() -> read.rows(encrypted("secret"))).hasMessageContaining("has a password");
  }

  @Test
  void cellsThatAreStoredOutOfOrderGoToTheirRows() throws IOException {
    byte[] bytes =
        written(
            workbook -> {
              for (int row = 0; row < 4; row++) {
                var cells = workbook.getSheetAt(0).createRow(row);
                cells.createCell(0).setCellValue("a" + row);
                cells.createCell(1).setCellValue("b" + row);
              }
            });
    // A text cell is a record of 14 bytes, so two of them can change places.
    String label = "\u00fd\0\n\0%c\0\1\0";
    int early = new String(bytes, ISO_8859_1).indexOf(label.formatted(1));
    int late = new String(bytes, ISO_8859_1).indexOf(label.formatted(3));
    byte[] swapped = bytes.clone();
    System.arraycopy(bytes, early, swapped, late, 14);
    System.arraycopy(bytes, late, swapped, early, 14);

    assertThat(read.brief(swapped)).isEqualTo("a1,b1 | a2,b2 | a3,b3");
  }

  private static byte[] encrypted(String password) throws IOException {
    Biff8EncryptionKey.setCurrentUserPassword(password);
    try {
      return written(
          workbook -> {
            workbook.getSheetAt(0).createRow(0).createCell(0).setCellValue("item");
            workbook.getSheetAt(0).createRow(1).createCell(0).setCellValue("Wax");
          });
    } finally {
      Biff8EncryptionKey.setCurrentUserPassword(null);
    }
  }

  private static byte[] written(Consumer<HSSFWorkbook> filling) throws IOException {
    try (var workbook = new HSSFWorkbook()) {
      workbook.createSheet();
      filling.accept(workbook);
      var bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }

  private static byte[] saved(Format format) throws IOException {
    try (var bytes =
        SavedWorkbooksTest.class.getResourceAsStream(
            "orders." + format.name().toLowerCase(Locale.ROOT))) {
      return bytes.readAllBytes();
    }
  }
}
