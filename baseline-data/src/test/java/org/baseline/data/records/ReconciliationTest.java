package org.baseline.data.records;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.data.read.Reading.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Reading;
import org.baseline.data.records.Reconciliation.Agreed;
import org.baseline.data.records.Reconciliation.Layout;
import org.baseline.data.records.Reconciliation.Summary;
import org.baseline.data.records.Shape.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ReconciliationTest {
  private static final String LINES = "id,sku,qty,price\n";
  private static final Shape SHAPE =
      Shape.structure(
          Map.of(
              "id", Shape.of(Type.STRING),
              "total", Shape.of(Type.DECIMAL),
              "at", Shape.of(Type.DATETIME),
              "paid", Shape.of(Type.BOOLEAN),
              "code", Shape.of(Type.STRING),
              "lines",
                  Shape.structure(
                      Map.of(
                          "sku", Shape.of(Type.STRING),
                          "qty", Shape.of(Type.INTEGER),
                          "price", Shape.of(Type.DECIMAL)))));
  private static final String THREE_LINES =
      """
      {'id': 'A', 'lines': [{'sku': 'BOLT', 'qty': 1, 'price': 5}, {'sku': 'NUT', 'qty': 2, 'price': 6},
        {'sku': 'PIN', 'qty': 3, 'price': 7}]}""";

  private final List<Agreed> agreed = new ArrayList<>();
  private final List<Difference> found = new ArrayList<>();
  private Map<String, String> lineKeys = Map.of();
  private Map<String, JsonNode> defaults = Map.of();
  @TempDir Path files;
  @TempDir Path scratch;

  @Test
  void valuesAreComparedByTypeAndOnlyThoseThatTheMappingWrites() {
    defaults = Map.of("currency", json("'EUR'"));
    agree(
        """
        {'id': 'Zürich-1', 'total': '1.5', 'at': '2025-03-04T09:30:00+01:00', 'paid': true, 'code': '',
         'currency': 'EUR', 'loose': 2.5, 'unmapped': 1}""");

    Summary summary =
        run(
            "id,total,at,paid,code,currency,loose\nZu\u0308rich\u20111 ,1.50,2025-03-04T08:30:00Z,yes,,,2.50");

    assertThat(found).isEmpty();
    assertThat(summary).isEqualTo(new Summary(1, 1, 1, 0, 0, 0, 0, 0));
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void eachFieldThatDiffersIsListedWithBothValuesAndWhereToLook() {
    agree("{'id': 'A', 'total': 12345678901234567.01, 'code': '7', 'loose': '1.1', 'paid': false}");

    run("id,total,code,loose,paid\nA,12345678901234567.02,007,1.10,");

    assertThat(rows())
        .containsExactly(
            "differs,A,,total,12345678901234567.02,12345678901234567.01,f,2,i0,",
            "differs,A,,code,007,7,f,2,i0,",
            "differs,A,,loose,1.10,1.1,f,2,i0,",
            "differs,A,,paid,,false,f,2,i0,");
  }

  @Test
  void recordsOnOneSideOnlyAreListedUnlessTheFilesWereNotMeantToHaveThem() {
    agree("{'id': 'A', 'total': 1}");
    agreed.add(new Agreed("old", "i1", json("{'id': 'B', 'total': 2}"), false));
    agreed.add(new Agreed("older", "i2", json("{'id': 'C', 'total': 3}"), false));

    Summary summary = run("id,total\nC,4\nD,5");

    assertThat(brief()).containsExactlyInAnyOrder("ONLY_HERE A", "DIFFERS C total", "ONLY_THERE D");
    assertThat(summary).isEqualTo(new Summary(2, 2, 0, 3, 1, 1, 1, 0));
  }

  @Test
  void latestVersionStandsHoweverManyThereWere() {
    for (int i = 0; i <= 5000; i++) {
      String record =
          "{'id': 'A', 'total': %d, 'code': '%s'}".formatted(i, i < 5000 ? "x".repeat(1000) : "y");
      agreed.add(new Agreed("one", "i", json(record), true));
    }

    assertThat(run("id,total,code\nA,5000,y").equal()).isEqualTo(1);
    assertThat(found).isEmpty();
  }

  @Test
  void recordsThatShareAKeyArePairedEqualFirstAndThenClosest() {
    agree(
        "{'id': 'A', 'total': 50, 'code': 'x'}",
        "{'id': 'A', 'total': 50, 'code': 'x'}",
        "{'id': 'A', 'total': 60, 'code': 'y'}",
        "{'id': 'B', 'total': 1}");

    run("id,total,code\nA,61,y\nA,50,x\nB,1,\nB,1,");

    assertThat(brief()).containsExactly("DIFFERS A total", "ONLY_HERE A", "ONLY_THERE B");
    assertThat(found.getFirst().instance()).isEqualTo("i2");
  }

  @Test
  void manyUnequalRecordsOfOneKeyAreAllAccountedFor() {
    var file = new StringBuilder("id,total\n");
    for (int i = 0; i < 1000; i++) {
      agree("{'id': 'A', 'total': %d}".formatted(i));
      file.append("A,").append(i + 300).append('\n');
    }
    agree("{'id': 'A', 'total': -1}");

    assertThat(run(file.toString())).isEqualTo(new Summary(1000, 1001, 700, 301, 0, 1, 300, 0));
  }

  @Test
  void orderOfLinesDoesNotMatterAndOneMissingLineIsOneDifference() {
    agree(THREE_LINES);

    run(LINES + "A,PIN,4,7\nA,NUT,2,6.0");

    assertThat(rows())
        .containsExactly(
            "differs,A,3,lines/qty,4,3,f,2,i0,",
            "only_here,A,1,lines,,\"{\"\"sku\"\":\"\"BOLT\"\",\"\"qty\"\":1,\"\"price\"\":5}\",f,2,i0,");
  }

  @Test
  void lineThatHasLittleInCommonWithAMissingOneIsAnotherLine() {
    agree(THREE_LINES);

    run(LINES + "A,BOLT,9,9\nA,NUT,2,6\nA,GLUE,8,7");

    assertThat(brief())
        .containsExactly(
            "DIFFERS A 1 lines/qty",
            "DIFFERS A 1 lines/price",
            "ONLY_THERE A 3 lines",
            "ONLY_HERE A 3 lines");
    assertThat(found.get(2).row()).isEqualTo(4);
  }

  @Test
  void linesGoByTheirKeyWhereTheListHasOne() {
    lineKeys = Map.of("lines", "sku");
    agree(THREE_LINES);

    run(LINES + "A,NUT,2,6\nA,BOLT,3,7\nA,TACK,3,7");

    assertThat(brief())
        .containsExactly(
            "DIFFERS A BOLT lines/qty",
            "DIFFERS A BOLT lines/price",
            "ONLY_THERE A TACK lines",
            "ONLY_HERE A PIN lines");
  }

  @Test
  void rowWithNoLineEqualsAnEmptyList() {
    agree("{'id': 'A', 'lines': []}");

    assertThat(run(LINES + "A,,,").equal()).isEqualTo(1);
  }

  @Test
  void listThatIsWrittenInOnePieceIsComparedToItsFields() {
    lineKeys = Map.of("lines", "sku");
    agree("{'id': 'A', 'lines': [{'sku': 'N', 'qty': 2, 'tags': [1, 2]}]}");
    String file =
        "[{\"id\": \"A\", \"lines\": [{\"sku\": \"N\", \"qty\": \"2\", \"tags\": [2, 1]}]}]";

    run(new Reading(files).open("f", file), List.of("id", "lines"));

    assertThat(brief()).containsExactly("DIFFERS A N lines/tags");
  }

  @Test
  void unreadableRowIsOneDifferenceAndItsRecordIsNotMissed() {
    agree(THREE_LINES);

    run(LINES + "A,BOLT,1,5\nA,NUT,two,6\nA,PIN,3,7");

    assertThat(rows())
        .containsExactly("unreadable,A,,qty,,,f,3,i0,\"\"\"two\"\" is not a number\"");
  }

  @Test
  void recordWhoseRowsDisagreeIsKnownByItsKeyToo() {
    agree(THREE_LINES);

    run("id,code,sku,qty,price\nA,x,BOLT,1,5\nA,y,NUT,2,6");

    assertThat(brief()).containsExactly("UNREADABLE A code");
  }

  @Test
  void recordsWithNoKeyAreNeverPaired() {
    agree("{'total': 1}");

    run("id,total\n,1\nB,2");

    assertThat(brief()).containsExactly("ONLY_HERE", "UNREADABLE id", "ONLY_THERE B");
  }

  @Test
  void textStaysTextInASpreadsheetAndNumbersStayNumbers() {
    agree("{'id': '=1+1', 'total': -1, 'code': '@x', 'loose': 1e999999999}");

    run("id,total,code,loose\n=1+1,-2,+y,1");

    assertThat(rows())
        .containsExactly(
            "differs,'=1+1,,total,-2,-1,f,2,i0,",
            "differs,'=1+1,,code,'+y,'@x,f,2,i0,",
            "differs,'=1+1,,loose,1,1E+999999999,f,2,i0,");
  }

  /** Either side alone would take several times this heap. */
  @Test
  void hundredThousandRowsAreComparedInASmallHeap() throws Exception {
    Path log = files.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx40m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ManyRows.class.getName(),
                scratch.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    int status = process.waitFor();

    assertThat(log)
        .content()
        .contains(new Summary(100_000, 100_000, 99_900, 100, 0, 0, 100, 0).toString());
    assertThat(status).isZero();
  }

  /** Runs in a process of its own. */
  static final class ManyRows {
    private ManyRows() {}

    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      Path file = folder.resolve("many.csv");
      try (var out = Files.newBufferedWriter(file)) {
        out.write(LINES);
        for (int i = 100_000; i > 0; i--) {
          out.write("PO-%d,S%d,%d,1.50\n".formatted(i, i, i % 1000 == 0 ? 2 : 1));
        }
      }
      String record = "{'id': 'PO-%d', 'lines': [{'sku': 'S%d', 'qty': 1, 'price': 1.5}]}";
      DataFile data = DataFile.open(file, "many.csv", ReadOptions.NONE);
      System.out.println(
          Reconciliation.run(
              recordsOf(data, pathsFor(LINES), folder),
              new Layout(SHAPE, List.of("id"), Map.of(), Map.of()),
              reader ->
                  IntStream.rangeClosed(1, 100_000)
                      .mapToObj(
                          i -> new Agreed("d" + i, "i" + i, json(record.formatted(i, i)), true))
                      .forEach(reader),
              _ -> {}));
    }
  }

  private void agree(String... records) {
    for (String record : records) {
      agreed.add(new Agreed("d" + agreed.size(), "i" + agreed.size(), json(record), true));
    }
  }

  private Summary run(String file) {
    return run(new Reading(files).open("f", file), pathsFor(file));
  }

  private Summary run(DataFile file, List<String> paths) {
    return Reconciliation.run(
        recordsOf(file, paths, scratch),
        new Layout(SHAPE, List.of("id"), lineKeys, defaults),
        agreed::forEach,
        found::add);
  }

  private static List<String> pathsFor(String file) {
    return Stream.of(file.substring(0, file.indexOf('\n')).split(","))
        .map(column -> column.matches("sku|qty|price") ? "lines[]/" + column : column)
        .toList();
  }

  private static Records recordsOf(DataFile file, List<String> paths, Path folder) {
    var mapping =
        new DataMapping(
            paths.stream()
                .map(
                    path ->
                        new MappingConnection(
                            ConnectionEnd.source(path),
                            ConnectionEnd.target(path),
                            path.equals("id")))
                .toList(),
            List.of());
    RowMapper mapper = CompiledMapping.compile(mapping).bind(CodeLookup.NONE);
    return new Records(List.of(file), mapping, mapper, List.of(), folder);
  }

  private List<String> rows() {
    return found.stream().map(Difference::csvRow).map(String::strip).toList();
  }

  private List<String> brief() {
    return found.stream()
        .map(
            it ->
                Stream.of(it.kind().name(), it.key(), it.line(), it.field())
                    .filter(Objects::nonNull)
                    .collect(joining(" ")))
        .toList();
  }
}
