package org.baseline.data.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Reading;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class GroupingTest {
  private static final String TWO_ORDERS = "order,qty\nA,10\nB,20\nA,11";

  private final List<MappingConnection> connections = new ArrayList<>();
  private final List<MappingFunction> functions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Path folder;

  @BeforeEach
  void inAFolder(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void columnsThatFillAListAreGroupedByTheTargetsOwnKey() {
    copy("order", "id", false);
    copy("qty", "items[]/n", false);

    assertThat(firstRecords(TWO_ORDERS, "id"))
        .containsExactlyElementsOf(
            json("[{'id':'A','items':[{'n':'10'},{'n':'11'}]}, {'id':'B','items':[{'n':'20'}]}]"));
    assertThat(notes).containsExactly("rows with the same order are the lines of one record");
  }

  @Test
  void keyWithinALineDoesNotSplitItsRecord() {
    copy("order", "id", true);
    copy("qty", "items[]/n", true);

    assertThat(firstRecords(TWO_ORDERS)).hasSize(2);
  }

  @Test
  void withoutAKeyEachRowStaysARecordAndThatIsSaid() {
    copy("order", "id", false);
    copy("qty", "items[]/n", false);

    assertThat(firstRecords(TWO_ORDERS)).hasSize(3);
    assertThat(notes).singleElement().asString().startsWith("each row is a record with one line");
  }

  @Test
  void functionsRunForEachLineAndASumTakesThemAll() {
    copy("order", "id", true);
    functions.add(MappingFunction.of("amount", "Calc", json("{'Formula': '$A * $B'}")));
    functions.add(MappingFunction.of("total", "Sum", json("{}")));
    functions.add(MappingFunction.of("pieces", "Sum", json("{}")));
    wire(ConnectionEnd.source("qty"), ConnectionEnd.function("amount", "A"));
    wire(ConnectionEnd.source("Price/Unit"), ConnectionEnd.function("amount", "B"));
    wire(ConnectionEnd.function("amount", "Result"), ConnectionEnd.target("items[]/amount"));
    wire(ConnectionEnd.function("amount", "Result"), ConnectionEnd.function("total", "Input"));
    wire(ConnectionEnd.function("total", "Result"), ConnectionEnd.target("total"));
    wire(ConnectionEnd.source("qty"), ConnectionEnd.function("pieces", "Input"));
    wire(ConnectionEnd.function("pieces", "Result"), ConnectionEnd.target("pieces"));

    assertThat(firstRecords("order,qty,Price/Unit\nA,2,3\nA,5,7"))
        .containsExactly(
            json("{'id':'A','total':41,'pieces':7,'items':[{'amount':6},{'amount':35}]}"));
  }

  @Test
  void rowsThatBringTheirOwnListAreLeftAsTheyAre() {
    copy("order", "id", true);
    copy("parts/qty", "items[]/n", false);
    String row = "{\"order\": \"A\", \"parts\": [{\"qty\": 1}, {\"qty\": 2}]}\n";
    JsonNode record = json("{'id':'A','items':[{'n':1},{'n':2}]}");

    assertThat(firstRecords(row + row)).containsExactly(record, record);
  }

  @Test
  void columnNamedLinesStopsNothingUnlessItIsRead() {
    String file = "order,lines,qty\nA,2,10\nA,2,11";
    copy("order", "id", true);
    copy("qty", "items[]/n", false);

    assertThat(firstRecords(file))
        .containsExactly(json("{'id':'A','items':[{'n':'10'},{'n':'11'}]}"));
    copy("lines", "count", false);
    assertThatThrownBy(() -> firstRecords(file)).hasMessageContaining("under the name lines");
  }

  @Test
  void firstRecordsHaveTheirLinesFromAllOfTheFile() {
    copy("order", "id", true);
    copy("qty", "items[]/n", false);
    var file = new StringBuilder("order,qty\n");
    for (int order = 0; order < 200; order++) {
      file.append(order).append(",1\n");
    }

    assertThat(firstRecords(file + "0,2"))
        .extracting(record -> record.path("items").size())
        .containsExactly(2, 1, 1);
  }

  @Test
  void twoInvoicesForOneOrderAreToldApartByTheirOwnNumbers() {
    copy("order", "order", true);
    copy("invoice", "number", false);
    copy("lines[]/qty", "items[]/n", false);

    assertThat(firstRecords("order,invoice,qty\nA,I-1,1\nA,,5\nA,I-2,3", "number"))
        .extracting(record -> record.path("items").size())
        .containsExactly(2, 1);
  }

  @Test
  void trialOfAChangedMappingDoesNotReadTheFileAgain() throws IOException {
    Path path = Files.writeString(folder.resolve("orders"), "order,qty,price\nA,1,7\nB,5,8\nA,2,9");
    List<DataFile> files = List.of(DataFile.open(path, "file", ReadOptions.NONE));
    var rows = new FirstRows();
    Supplier<List<Entry>> trial =
        () -> {
          var mapping = new DataMapping(connections, functions);
          return new Records(files, mapping, mapper(mapping), List.of(), folder)
              .first(1, Shape.structure(Map.of()), rows);
        };
    copy("order", "id", true);
    copy("lines[]/qty", "items[]/n", false);
    trial.get();

    Files.delete(path);
    copy("lines[]/price", "items[]/at", false);

    assertThat(((Entry.Made) trial.get().getFirst()).record())
        .isEqualTo(json("{'id':'A','items':[{'n':'1','at':'7'},{'n':'2','at':'9'}]}"));
  }

  private List<JsonNode> firstRecords(String text, String... ownKeys) {
    List<DataFile> files = List.of(new Reading(folder).open("file", text));
    var mapping = new DataMapping(connections, functions);
    Grouping grouping =
        Grouping.of(files, mapping, List.of(), mapper(mapping).foreignKeys(), List.of(ownKeys));
    notes.addAll(grouping.notes());
    DataMapping grouped = grouping.mapping();
    return new Records(files, grouped, mapper(grouped), grouping.columns(), folder)
        .first(3, Shape.structure(Map.of())).stream()
            .<JsonNode>map(entry -> ((Entry.Made) entry).record())
            .toList();
  }

  private static RowMapper mapper(DataMapping mapping) {
    return CompiledMapping.compile(mapping).bind(CodeLookup.NONE);
  }

  private void copy(String source, String target, boolean key) {
    connections.add(
        new MappingConnection(ConnectionEnd.source(source), ConnectionEnd.target(target), key));
  }

  private void wire(ConnectionEnd from, ConnectionEnd to) {
    connections.add(new MappingConnection(from, to, false));
  }
}
