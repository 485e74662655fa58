package org.baseline.data.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.data.mapping.Sketch.json;

import java.nio.file.Path;
import java.util.List;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.Sketch;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Reading;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class AnalysisTest {
  private static final DataMapping NOTHING = new Sketch().mapping();

  @Test
  void typesAreInferredAndPostalCodesKeepTheirZeros() {
    String rows =
        """
        [{zip: '01307', n: '12', price: '0,0125', on: '31.12.2024', paid: 'TRUE', id: 9007199254740993, to: {city: 'Reims'}, tags: ['a']},
         {zip: '00501', n: 'NULL', price: '1.234,50', on: '01.01.2025', paid: 'false', id: 1}, 7]\
        """;

    Analysis analysis = analyze(rows, null, NOTHING);

    assertThat(analysis.countSampled()).isEqualTo(2);
    assertThat(analysis.errors()).containsExactly("DataSamples[2] is skipped: it is not an object");
    assertThat(
            Leaf.allOf(analysis.source()).stream()
                .map(leaf -> leaf.path() + " " + leaf.kind().label()))
        .containsExactly(
            "zip String",
            "n Integer",
            "price Double",
            "on Datetime",
            "paid Boolean",
            "id Integer",
            "to/city String",
            "tags[] String");
    assertThat(mapFirst(analysis, rows))
        .isEqualTo(
            json(
                "{zip: '01307', n: 12, price: 0.0125, on: '2024-12-31T00:00:00Z', paid: true, id: 9007199254740993, to: {city: 'Reims'}, tags: ['a']}"));
  }

  @Test
  void namesMatchAcrossCaseSeparatorsAndAbbreviations() {
    String rows =
        """
        [{CUST_NO: 17, 'Order Dt': '07/24/1996', shipDate: '1996-08-01', ZipCode: '01307', shipCity: 'Dresden', remark: 'x',
          Items: [{QTY: '12', UNITPRICE: 14.00}]}]\
        """;
    AttributeSchema target =
        AttributeSchema.root(
            List.of(
                leaf("customer_id", "String"),
                leaf("ordered", "Boolean"),
                leaf("order_date", "date"),
                leaf("due_date", "date"),
                leaf("postal_code", "String"),
                AttributeSchema.of("ship", "Structure", false, List.of(leaf("city", "String"))),
                AttributeSchema.of(
                    "lines",
                    "Structure",
                    true,
                    List.of(leaf("quantity", "Integer"), leaf("unit_price", "decimal")))));

    assertThat(mapFirst(analyze(rows, target, NOTHING), rows))
        .isEqualTo(
            json(
                "{customer_id: '17', order_date: '1996-07-24', postal_code: '01307', ship: {city: 'Dresden'}, lines: [{quantity: 12, unit_price: 14.00}]}"));
  }

  @Test
  void whatTheColumnCannotSettleIsReportedAndNotGuessed() {
    Analysis analysis =
        analyze("[{amount: '1,234', day: '03/04/2025', first: '01/01/2025'}]", null, NOTHING);

    assertThat(analysis.mapping().connections()).isEmpty();
    assertThat(analysis.errors())
        .satisfiesExactly(
            error -> assertThat(error).contains("amount", "\"1,234\"", "decimal comma"),
            error -> assertThat(error).contains("day", "the day or the month first"),
            error -> assertThat(error).contains("first is not connected"));
  }

  @Test
  void restOfTheColumnSettlesIt() {
    String rows = "[{amount: '1,234', day: '03/04/2025'}, {amount: '0,5', day: '13/04/2025'}]";

    assertThat(mapFirst(analyze(rows, null, NOTHING), rows))
        .isEqualTo(json("{amount: 1.234, day: '2025-04-03T00:00:00Z'}"));
  }

  @Test
  void tiesAndValuesOfAnotherTypeAreLeftToTheUser() {
    AttributeSchema target =
        AttributeSchema.root(List.of(leaf("city", "String"), leaf("total", "Double")));

    Analysis analysis = analyze("[{billCity: 'a', shipCity: 'b', total: 'many'}]", target, NOTHING);

    assertThat(analysis.mapping().connections()).isEmpty();
    assertThat(analysis.errors())
        .containsExactly(
            "total is not connected to total: its values are not all of the type Double",
            "city is not connected: it could be any of [billCity, shipCity]");
  }

  @Test
  void existingConnectionsStayAndASecondAnalysisAddsNothing() {
    String rows = "[{name: 'a', title: 'b', n: '1'}]";
    AttributeSchema target =
        AttributeSchema.root(List.of(leaf("name", "String"), leaf("n", "Integer")));

    Analysis first = analyze(rows, target, new Sketch().connect("title", "name").mapping());

    assertThat(mapFirst(first, rows)).isEqualTo(json("{name: 'b', n: 1}"));
    assertThat(analyze(rows, target, first.mapping()).mapping()).isEqualTo(first.mapping());
  }

  @Test
  void keyThatEntitiesReserveIsRenamed() {
    assertThat(mapFirst(analyze("[{Bruce: 'x'}]", null, NOTHING), "[{Bruce: 'x'}]"))
        .isEqualTo(json("{Bruce_: 'x'}"));
  }

  @Test
  void fileHasTheTypesOfAllItsRows(@TempDir Path folder) {
    String early = "{\"weight\": 1, \"zip\": \"10115\", \"paid\": true, \"sent\": \"true\"}\n";
    String late =
        "{\"weight\": 1.5, \"zip\": \"01307\", \"sent\": \"soon\", \"tags\": [{\"n\": 1}]}";
    DataFile file = new Reading(folder).open("rows", early.repeat(150) + late);

    assertThat(Leaf.allOf(Analysis.of(file, null, NOTHING).source()))
        .extracting(leaf -> leaf.path() + " " + leaf.kind().label())
        .containsExactly(
            "weight Double", "zip String", "paid Boolean", "sent String", "tags[]/n Integer");
  }

  @Test
  void optionsSettleWhatAFileLeavesOpen(@TempDir Path folder) {
    String text = "amount;day\n1,234;03/04/2025";
    var read = new Reading(folder);
    DataFile told =
        read.with("{'DecimalSeparator': ',', 'DateOrder': 'DMY', 'TimeZone': '+2'}")
            .open("rows", text);

    assertThat(Analysis.of(read.open("rows", text), null, NOTHING).errors())
        .satisfiesExactly(
            error -> assertThat(error).contains("amount is not connected", "decimal separator"),
            error -> assertThat(error).contains("day is not connected", "date order"));
    assertThat(mapFirst(told)).isEqualTo(json("{amount: 1.234, day: '2025-04-02T22:00:00Z'}"));
  }

  @Test
  void rowFarDownAFileSettlesItsColumn(@TempDir Path folder) {
    String text = "amount;day\n" + "1,234;03/04/2025\n".repeat(150) + "0.5;04/13/2025";

    assertThat(mapFirst(new Reading(folder).open("rows", text)))
        .isEqualTo(json("{amount: 1234, day: '2025-03-04T00:00:00Z'}"));
  }

  private static JsonNode mapFirst(DataFile file) {
    return Sketch.recordOf(
        CompiledMapping.compile(Analysis.of(file, null, NOTHING).mapping())
            .bind(CodeLookup.NONE)
            .apply(file.annotate(file.firstRows().getFirst().values())));
  }

  private static AttributeSchema leaf(String key, String type) {
    return AttributeSchema.of(key, type, false, null);
  }

  private static Analysis analyze(
      String rows, @Nullable AttributeSchema target, DataMapping existing) {
    return Analysis.of(json(rows).valueStream().toList(), null, target, existing);
  }

  private static JsonNode mapFirst(Analysis analysis, String rows) {
    return Sketch.recordOf(
        CompiledMapping.compile(analysis.mapping()).bind(CodeLookup.NONE).apply(json(rows).get(0)));
  }
}
