package org.baseline.data.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Reading;
import org.baseline.data.records.Shape.Type;
import org.baseline.data.value.BadValue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RecordsTest {
  private static final DataMapping ORDERS =
      new DataMapping(
          List.of(
              copy("order", "id", true),
              copy("buyer", "buyer", false),
              copy("lines[]/qty", "items[]/n", false)),
          List.of());
  private static final Shape SHAPE =
      Shape.structure(Map.of("items", Shape.structure(Map.of("n", Shape.of(Type.INTEGER)))));
  private static final JsonNode TWO_ORDERS =
      json(
          """
          [{'id': '1', 'buyer': 'Ann', 'items': [{'n': 10}, {'n': 11}]},
           {'id': '2', 'buyer': 'Bo', 'items': [{'n': 20}]}]\
          """);

  private final List<JsonNode> made = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private Reading read;
  private Path scratch;

  @BeforeEach
  void inFolders(@TempDir Path files, @TempDir Path scratch) {
    this.read = new Reading(files);
    this.scratch = scratch;
  }

  @Test
  void rowsOfOneFileGroupIntoRecordsInAnyOrder() {
    run(ORDERS, SHAPE, read.open("all", "order,buyer,qty\n1,Ann,10\n2,Bo,20\n1,,11"));

    assertThat(made).containsExactlyElementsOf(TWO_ORDERS);
  }

  @Test
  void columnAboutTheWholeRecordMustHaveOneValueInItsRows() {
    DataFile file =
        read.open(
            "all",
            "order,buyer,qty,Vendor\n1,Ann,10,Acme\n1,,11,\n2,Bo,20,Acme\n2,,21,Globex\n3,Cy,30,");

    assertThat(valuesOf("vendor", ORDERS, file)).containsExactlyInAnyOrder("Acme", "Acme", "");
    assertThat(faults)
        .containsExactlyInAnyOrder(
            "5 "
                + BadValue.quote("Globex")
                + " differs from "
                + BadValue.quote("Acme")
                + ", of the same record",
            "6 this must have one value");
  }

  @Test
  void columnAboutTheWholeRecordMayBeAPathInJson() {
    DataFile file =
        read.open(
            "all.json", "[{\"order\": 1, \"seller\": {\"id\": 7}, \"lines\": [{\"qty\": 1}]}]");

    assertThat(valuesOf("seller/id", ORDERS, file)).containsExactly("7");
  }

  @Test
  void headerFileAndLinesFileAreToldApartByTheirColumns() {
    run(
        ORDERS,
        SHAPE,
        read.open("lines", "ORDER;Qty\n1;10\n2;20\n1;11,0"),
        read.open(
            "heads",
            "{\"order\": \"2\", \"buyer\": \"Bo\"}\n{\"order\": \"1\", \"buyer\": \"Ann\"}"));

    assertThat(made).containsExactlyInAnyOrderElementsOf(TWO_ORDERS);
  }

  @Test
  void columnsToGroupByTakeThePlaceOfTheForeignKeys() {
    run(
        ORDERS,
        SHAPE,
        List.of("Year", "doc"),
        read.open("heads", "year,doc,order,buyer\n2025,7,1,Ann\n2026,7,2,Bo"),
        read.open("lines", "year,doc,qty\n2025,7,10\n2026,7,20\n2025,7,11"));

    assertThat(made).containsExactlyInAnyOrderElementsOf(TWO_ORDERS);
  }

  @Test
  void columnToGroupByThatAFileLacksIsNamed() {
    DataFile file = read.open("all", "order,buyer,qty\n1,Ann,10");

    assertThatThrownBy(() -> run(ORDERS, SHAPE, List.of("doc"), file))
        .hasMessage("all: there is no column doc to group rows by");
  }

  @Test
  void oneBadRowRefusesItsRecordAndIsNamed() {
    run(
        ORDERS,
        SHAPE,
        read.open("heads", "order,buyer\n1,Ann\n2,Bo\n3,Cy\n3,Di\n4,Ed\n5,Flo"),
        read.open("lines", "order,qty\n,7\n1,10\n1,ten\n2,20\n2,1,5\n9,90\n4,40"));

    assertThat(made).extracting(record -> record.path("id").asString()).containsExactly("4", "5");
    assertThat(faults)
        .containsExactlyInAnyOrder(
            "lines:4 qty: \"ten\" is not a number",
            "lines:6 null: the row has 3 values, but there are 2 columns",
            "heads:4 order: several header rows have \"3\"",
            "heads:5 order: several header rows have \"3\"",
            "lines:7 order: no header row has \"9\"",
            "lines:2 order: this is empty, so the row belongs to no record");
  }

  @Test
  void linesOfOneRecordMustAgreeOnItsHeader() {
    run(ORDERS, SHAPE, read.open("all", "order,buyer,qty\n1,Ann,10\n1,Bo,11"));

    assertThat(faults)
        .containsExactly("all:3 buyer: \"Bo\" differs from \"Ann\" on line 2, of the same record");
  }

  @Test
  void headersAloneAreNotTakenForRecordsWithoutLines() {
    assertThatThrownBy(() -> run(ORDERS, SHAPE, read.open("heads", "order,buyer\n1,Ann")))
        .hasMessageContaining("reads qty, which the file lacks, so it needs a file of lines");
  }

  @Test
  void rowsThatDoNotFitInMemoryStillFindEachOther() {
    String buyer = "x".repeat(500);
    String file =
        IntStream.range(0, 6000)
            .mapToObj(i -> i % 2000 + "," + buyer + "," + i / 2000 + "\n")
            .collect(Collectors.joining("", "order,buyer,qty\n", ""));

    run(ORDERS, SHAPE, read.open("all", file));

    assertThat(made)
        .hasSize(2000)
        .extracting(record -> record.path("items"))
        .containsOnly(json("[{'n': 0}, {'n': 1}, {'n': 2}]"));
    assertThat(scratch).isEmptyDirectory();
    assertThatThrownBy(
            () ->
                run(
                    ORDERS,
                    SHAPE,
                    read.open("all", "order,buyer,qty\n" + ("7," + buyer + ",1\n").repeat(9000))))
        .hasMessageContaining("the key \"7\" are too many");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "STRING   | 1.500                   | 2,5        | '1.500'",
        "OTHER    | 03/04/2025              | x          | '03/04/2025'",
        "DECIMAL  | 1.500                   | 2,5        | 1500",
        "DECIMAL  | 1.500                   | 2.5        | 1.500",
        "INTEGER  | NULL                    | 1          | null",
        "BOOLEAN  | Yes                     | no         | true",
        "DATE     | 03/04/2025              | 13/04/2025 | '2025-04-03'",
        "DATE     | 1996-07-04 00:00:00.000 | 13/04/2025 | '1996-07-04'",
        "DATE     | 20250331                | 20251127   | '2025-03-31'",
        "DATE     | 00000000                | 20251127   | null",
        "DATE     | 31032025                | x          | '2025-03-31'",
        "DATE     | 2022-11-24+01:00        | x          | '2022-11-24'",
        "DATETIME | 20250331143000          | x          | '2025-03-31T12:30:00Z'",
        "DECIMAL  | 64.                     | .50        | 64",
        "DECIMAL  | 4.5E+12                 | 1          | 4500000000000",
        "INTEGER  | 1e+05                   | 1          | 100000",
        "DATETIME | 30.03.2025 02:30        | 13/04/2025 | '2025-03-30T01:30:00Z'"
      })
  void textTakesItsTargetsTypeByItsColumnsSpelling(
      Type type, String text, String other, String value) {
    DataFile file =
        read.with("{'TimeZone': 'Europe/Berlin'}")
            .open("f", "n;x\na;%s\nb;%s".formatted(text, other));

    run(
        new DataMapping(List.of(copy("x", "x", false)), List.of()),
        Shape.structure(Map.of("x", Shape.of(type))),
        file);

    assertThat(made.getFirst().path("x")).isEqualTo(json(value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Calc               | {'Inputs': ['Input'], 'Formula': '$Input * 2'} | 1.500      | 2,5        | 3000",
        "NumberConversion   | {}                        | 1.500      | 2,5        | 1500",
        "NumberConversion   | {'decimalSeparator': '.'} | 1.500      | 2,5        | 1.500",
        "DateTimeConversion | {}                        | 03/04/2025 | 04/13/2025 | '2025-03-04T00:00:00Z'",
        "DateTimeConversion | {}                        | 20250331   | x          | '2025-03-31T00:00:00Z'",
        "DateTimeConversion | {'format': 'YYYYMMDD'}    | 00000000   | x          | null",
        "DateTimeConversion | {'format': 'DD/MM/YYYY'}  | 03/04/2025 | 04/13/2025 | '2025-04-03T00:00:00Z'"
      })
  void functionGoesByTheColumnUnlessItIsToldTheSpelling(
      String function, String settings, String text, String other, String value) {
    var mapping =
        new DataMapping(
            List.of(
                new MappingConnection(
                    ConnectionEnd.source("x"), ConnectionEnd.function("f", "Input"), false),
                new MappingConnection(
                    ConnectionEnd.function("f", "Output"), ConnectionEnd.target("x"), false)),
            List.of(MappingFunction.of("f", function, json(settings))));

    run(mapping, SHAPE, read.open("f", "n;x\na;%s\nb;%s".formatted(text, other)));

    assertThat(made.getFirst().path("x")).isEqualTo(json(value));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "order,buyer,qty\n1,Ann,10\n,,11\n2,Bo,20",
        "order,buyer,qty\n1,Ann,\n,,10\n,,11\n2,Bo,\n,,20",
        "order,buyer,qty\n1,Ann,10\n,,11\n,Total,21\n2,Bo,20\n,Total,20",
        "order,buyer,qty\n1,Ann,10\n2,Bo,20\n1\u00a0,Ann,11"
      })
  void rowWithNoKeyIsALineOfTheRecordAbove(String file) {
    run(ORDERS, SHAPE, read.open("all", file));

    assertThat(made).containsExactlyElementsOf(TWO_ORDERS);
    assertThat(faults).isEmpty();
  }

  @Test
  void lineWithNoKeyInAFileOfLinesJoinsTooAndThatIsSaid() {
    List<DataFile> files =
        List.of(
            read.open("heads", "order,buyer\n1,Ann\n2,Bo"),
            read.open("lines", "order,qty\n1,10\n,11\n2,20"));
    var records =
        new Records(
            files,
            ORDERS,
            CompiledMapping.compile(ORDERS).bind(CodeLookup.NONE),
            List.of(),
            scratch);

    assertThat(records.first(5, SHAPE))
        .map(entry -> (JsonNode) ((Entry.Made) entry).record())
        .containsExactlyElementsOf(TWO_ORDERS);
    assertThat(records.notes())
        .containsExactly("line 3 has no key, and was taken for a line of the record above");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "order,buyer,qty\\n1,Ann,10\\n,Cy,11\\n2,Bo,20\\n3,Di,5 | 2 3",
        "order,buyer,qty\\n1,Ann,10\\n,,11,5\\n2,Bo,20\\n3,Di,5 | 2 3",
        "order,buyer,qty\\n1,Ann,10\\n#REF!,Ann,11\\n2,Bo,20\\n3,Di,5 | 3",
        "buyer,order,qty\\nAnn,1,10\\nAnn,Ltd,1,11\\nBo,2,20\\nDi,3,5 | 3"
      })
  void rowThatCannotBePlacedHoldsBackTheRecordsThatMayLackIt(String file, String sent) {
    run(ORDERS, SHAPE, read.open("all", file.translateEscapes()));

    assertThat(made)
        .extracting(record -> record.path("id").asString())
        .containsExactly(sent.split(" "));
    assertThat(faults).isNotEmpty().allMatch(fault -> fault.startsWith("all:3 "));
  }

  @Test
  void objectWithNoKeyIsNoLineOfTheOneBeforeIt() {
    run(
        ORDERS,
        SHAPE,
        read.open("all", json("[{'order': 1, 'buyer': 'Ann', 'qty': 1}, {'qty': 2}]").toString()));

    assertThat(made).isEmpty();
    assertThat(faults).anyMatch(fault -> fault.contains("may be a line of \"1\""));
  }

  @Test
  void lineThatMayBeATotalKeepsRecordsWithLinesFromBeingMade() {
    String file = "order,buyer,qty\n2,Bo,1\n1,Ann,1\n,,2";

    assertThatThrownBy(() -> run(ORDERS, SHAPE, read.open("all", file)))
        .hasMessageContainingAll("line 4", "set the totals");
    run(ORDERS, SHAPE, read.with("{'Totals': 'keep'}").open("all", file));
    assertThat(made.getLast().path("items")).isEqualTo(json("[{'n': 1}, {'n': 2}]"));
  }

  @ParameterizedTest
  @CsvSource({"STRING, true", "INTEGER, false", "DECIMAL, true"})
  void numberThatLostDigitsIsNoKeyAndNoInteger(Type type, boolean key) {
    run(
        new DataMapping(List.of(copy("ean", "ean", key)), List.of()),
        Shape.structure(Map.of("ean", Shape.of(type))),
        read.open("f", "ean;name\n4,00638E+12;Wax\n96385074;Wick"));

    assertThat(made)
        .extracting(record -> record.path("ean").asString())
        .containsExactly("96385074");
    assertThat(faults).singleElement().asString().contains("f:2", "ean", "has lost digits");
  }

  @Test
  void faultInAColumnCountsOnlyIfTheMappingReadsIt() {
    DataFile file = read.open("f", "id;unit;lookup;n;Unit\na;EUR;#N/A;0,5;kg\nb;EUR;ok;1,234;kg");
    Function<String, DataMapping> reading =
        column -> new DataMapping(List.of(copy(column, "x", false)), List.of());
    Shape decimal = Shape.structure(Map.of("x", Shape.of(Type.DECIMAL)));

    run(reading.apply("n"), decimal, file);
    run(reading.apply("unit (E)"), SHAPE, file);
    run(reading.apply("lookup"), SHAPE, file);

    assertThat(made)
        .extracting(record -> record.path("x").asString())
        .containsExactly("0.5", "1.234", "kg", "kg", "ok");
    assertThat(faults).containsExactly("f:2 null: lookup holds the spreadsheet error #N/A");
    assertThatThrownBy(() -> run(reading.apply("unit"), SHAPE, file))
        .hasMessageContaining("columns B and E are both called");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Invoice/ID", "StandardBusinessDocument/Invoice/ID"})
  void mappingMayReadADocumentWithOrWithoutItsEnvelope(String path) {
    run(
        new DataMapping(List.of(copy(path, "id", true)), List.of()),
        SHAPE,
        read.open(
            "f",
            "<StandardBusinessDocument><StandardBusinessDocumentHeader/><Invoice><ID>7</ID></Invoice></StandardBusinessDocument>"));

    assertThat(made).containsExactly(json("{'id': '7'}"));
  }

  private void run(DataMapping mapping, Shape shape, DataFile... files) {
    run(mapping, shape, List.of(), files);
  }

  private void run(DataMapping mapping, Shape shape, List<String> groupBy, DataFile... files) {
    var mapper = CompiledMapping.compile(mapping).bind(CodeLookup.NONE);
    new Records(List.of(files), mapping, mapper, groupBy, scratch)
        .forEach(
            shape,
            entry -> {
              switch (entry) {
                case Entry.Made it -> made.add(it.record());
                case Entry.Refused it ->
                    it.faults()
                        .forEach(
                            fault ->
                                faults.add(
                                    "%s:%d %s: %s"
                                        .formatted(
                                            fault.file(),
                                            fault.line(),
                                            fault.column(),
                                            fault.message())));
              }
            });
  }

  private List<String> valuesOf(String column, DataMapping mapping, DataFile file) {
    var values = new ArrayList<String>();
    new Records(
            List.of(file),
            mapping,
            CompiledMapping.compile(mapping).bind(CodeLookup.NONE),
            List.of(),
            scratch)
        .forEach(
            SHAPE,
            entry ->
                values.add(
                    ((Entry.Made) entry)
                        .origin()
                        .valueOf(
                            column, fault -> faults.add(fault.line() + " " + fault.message()))));
    return values;
  }

  private static MappingConnection copy(String source, String target, boolean key) {
    return new MappingConnection(ConnectionEnd.source(source), ConnectionEnd.target(target), key);
  }
}
