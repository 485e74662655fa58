package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.baseline.data.read.Reading.json;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.value.Scalars;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CsvTest {
  private static final String CLEAN =
      """
      id,city,zip,amount,day
      1,Münster,01307,1234.50,2025-03-04
      2,Århus,NULL,-0.25,2025-12-31
      """;
  private static final JsonNode ROWS =
      json(
          """
          [{'id': '1', 'city': 'Münster', 'zip': '01307', 'amount': '1234.50', 'day': '2025-03-04'},
           {'id': '2', 'city': 'Århus', 'zip': null, 'amount': '-0.25', 'day': '2025-12-31'}]\
          """);

  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  static Stream<String> layouts() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        CLEAN,
        semicolons,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n,,,,\n  \n"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("city", "\"\u00a0city \""),
        "sep=;\n" + semicolons,
        "Orders, March 2025\n\n" + CLEAN,
        "Orders;;;;\nExported by;ERP;;;\n;;;;\n" + semicolons,
        "# Exported: 2025-03-04\n" + CLEAN,
        "Place,,,Figures,\n" + CLEAN,
        CLEAN.replace("day\n", "day\n---,---,---,---,---\n"),
        CLEAN.replace("\n2", "\nid,city,zip,amount,day\n2"),
        CLEAN.replace("day\n", "day\n,,,EUR,\n"),
        ("Orders\n" + CLEAN).replaceAll("(?m)^", ",,,,,,"),
        CLEAN + "Total,,,1234.25,\n",
        semicolons.replace("1234.50", "1.234,50").replace("-0.25", "-0,25"),
        semicolons.replace("1234.50", "1\u00a0234,50").replace("-0.25", "0,25-"),
        CLEAN.replace("1234.50", "\"1,234.50\"").replace("-0.25", "(0.25)"),
        CLEAN.replace("2025-03-04", "04/03/2025").replace("2025-12-31", "31/12/2025"),
        CLEAN.replace("2025-03-04", "3/4/25").replace("2025-12-31", "12/31/25"),
        CLEAN.replace("2025-03-04", "04.03.2025").replace("2025-12-31", "2025/12/31"),
        CLEAN.replace("2025-03-04", "4-Mar-25").replace("2025-12-31", "\"December 31, 2025\""));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void fileAsPeopleSaveItReadsLikeTheCleanOne(String text) {
    assertThat(read.rows(text)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void byteOrderMarkTellsTheEncoding(String encoding) {
    String text = "\uFEFF" + CLEAN.replaceFirst("id", "\"id\"");

    assertThat(read.rows(text.getBytes(Charset.forName(encoding)))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void commonEncodingsNeedNoMark(String encoding) {
    assertThat(read.rows(CLEAN.getBytes(Charset.forName(encoding)))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Москва", "windows-1250, Łódź", "windows-1253, Αθήνα"})
  void otherCodePageIsAskedFor(String encoding, String city) {
    byte[] bytes = ("id,city\n1," + city).getBytes(Charset.forName(encoding));

    assertThatThrownBy(() -> read.rows(bytes))
        .hasMessageContainingAll("line 2", "set the encoding");
    assertThat(read.with("{'Encoding': '" + encoding + "'}").rows(bytes).at("/0/city").asString())
        .isEqualTo(city);
  }

  @Test
  void strayByteInUtf8IsNotTakenForACodePage() {
    byte[] bytes = CLEAN.getBytes(UTF_8);
    bytes[bytes.length - 5] = (byte) 0xe9;

    assertThatThrownBy(() -> read.rows(bytes)).hasMessageContainingAll("line 3", "UTF-8");
  }

  @Test
  void whatWasAssumedOrLeftOutIsNoted() {
    byte[] bytes = ("Orders\n" + CLEAN + "Total,,,1,").getBytes(Charset.forName("windows-1252"));

    assertThat(String.join("\n", read.open("file", bytes).notes()))
        .contains("Windows-1252", "the header is on line 2", "line 5 is a total");
  }

  @Test
  void restOfTheColumnSettlesANumberHoweverFarDown() {
    JsonNode rows = read.rows("item;price\n" + "a;1,234\n".repeat(20_000) + "b;0,5\n");

    assertThat(rows.at("/0/price").asString()).isEqualTo("1.234");
  }

  @Test
  void decimalCommasNeedNoHeader() {
    String text = "a;0,0125\nb;1.234,50\n";

    assertThat(read.with("{'HeaderIndex': -1}").rows(text))
        .isEqualTo(json("[{'A': 'a', 'B': '0.0125'}, {'A': 'b', 'B': '1234.50'}]"));
    assertThatThrownBy(() -> read.rows(text)).hasMessageContaining("not like a header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x\\n1,234            | decimal separator | {'DecimalSeparator': ','} | 1.234",
        "n,x\\na,\"1,234\"    | decimal separator | {'DecimalSeparator': '.'} | 1234",
        "n;x\\na;1.234        | decimal separator | {'DecimalSeparator': ','} | 1234",
        "n,x\\na,03/04/2025   | date order        | {'DateOrder': 'dmy'}      | 2025-04-03",
        "n,x\\na,03/04/2025\\nb,13/01/2025\\nc,01/13/2025 | date order | {'DateOrder': 'MDY'} | 2025-03-04"
      })
  void ambiguousValueIsRefusedUntilAnOptionSettlesIt(
      String file, String cause, String option, String value) {
    String text = file.translateEscapes();

    assertThatThrownBy(() -> read.rows(text))
        .hasMessageContainingAll("line 2, column x", "ambiguous", "set the " + cause);
    assertThat(read.with(option).rows(text).at("/0/x").asString()).isEqualTo(value);
  }

  @Test
  void codesStayAsTheyAreWritten() {
    String text =
        """
        zip,key,part,phone,account,name
        01307,9007199254740993,12E3,+49 301 234,10-26-58,Null
        "00501",9007199254740992,14E2,+49 301 235,10-26-59,NA
        """;

    assertThat(read.rows(text).get(0).valueStream().map(JsonNode::asString))
        .containsExactly("01307", "9007199254740993", "12E3", "+49 301 234", "10-26-58", "Null");
    assertThat(read.open("file", text).columns().getFirst().kind()).isEqualTo(Column.Kind.STRING);
  }

  @Test
  void timesWithAnOffsetComeOutInUtc() {
    String text = "n,at\na,2025-03-04 01:30:00.500+0530\nb,3/14/2025 12:05 AM\n";

    assertThat(read.rows(text).findValuesAsString("at"))
        .containsExactly("2025-03-03T20:00:00.500Z", "2025-03-14T00:05:00");
  }

  @Test
  void rowsKnowTheirLinesAndTheirFaults() {
    String text = "a,b\n\"two\nlines\",1\n\nx,2,3\ny\nz,#REF!\nw,4\n";

    assertThat(read.open("file", text).firstRows())
        .extracting(Row::line, Row::fault)
        .containsExactly(
            tuple(2L, null),
            tuple(5L, "the row has 3 values, but there are 2 columns"),
            tuple(6L, "the row has only 1 of the 2 columns"),
            tuple(7L, "b holds the spreadsheet error #REF!"),
            tuple(8L, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``                     | the file is empty",
        "a,b\\n1,2\\n3,\"4\\n5,6 | line 3: a quote is not closed",
        "a,b,A \\n1,2,3         | line 1: columns A and C are both called",
        "a,b\\n1,x\\0y          | line 2: b holds a NUL",
        "%PDF-1.7               | this is a PDF"
      })
  void brokenFileIsRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> read.rows(text.translateEscapes()))
        .isInstanceOf(Unreadable.class)
        .hasMessageStartingWith("file: " + cause);
  }

  @Test
  void filesAndRowsPastTheLimitsAreRefused() throws IOException {
    Path huge = read.folder().resolve("huge");
    try (var sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1);
    }

    assertThatThrownBy(() -> DataFile.open(huge, "huge", ReadOptions.NONE))
        .hasMessageContaining("larger than 512 MiB");
    assertThatThrownBy(() -> read.rows("a,b\n1,2\n3,\"" + "4,5\n".repeat(1_100_000)))
        .hasMessageContainingAll("line 3", "a quote may not be closed");
  }

  @Test
  @EnabledIfEnvironmentVariable(
      named = "BASELINE_SAMPLES",
      matches = ".+",
      disabledReason = "BASELINE_SAMPLES does not name the folder of public samples")
  void csvSpectrumPasses() throws IOException {
    Path spectrum = Path.of(System.getenv("BASELINE_SAMPLES"), "csv-spectrum");
    List<Path> cases;
    try (Stream<Path> files = Files.list(spectrum.resolve("csvs"))) {
      cases = files.toList();
    }

    assertThat(cases).hasSize(11);
    for (Path csv : cases) {
      Path expected =
          spectrum.resolve("json/" + csv.getFileName().toString().replace(".csv", ".json"));
      assertThat(read.rows(Files.readAllBytes(csv)))
          .as(csv.toString())
          .isEqualTo(Scalars.EXACT_JSON.readTree(expected));
    }
  }
}
