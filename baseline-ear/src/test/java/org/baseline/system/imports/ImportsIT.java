package org.baseline.system.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.json;

import java.nio.charset.Charset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Importing.Run;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Wiring;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Files into entities. */
class ImportsIT {
  private static EntityClient client;
  private static Importing importing;

  private final String type = UUID.randomUUID().toString();
  private final ObjectNode prices = Importing.into(type, "*id", "price");

  @BeforeAll
  static void foundAnOrganization() {
    client = new EntityClient(TestNetwork.buyer().newOrganization("Importer").api());
    importing = new Importing(client.api());
  }

  @BeforeEach
  void defineAType() {
    client.defineType(type, "{'Key':'id','Type':'String'}, {'Key':'price','Type':'Double'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A     | Added 1, Skipped 2                         | a=1 b=2 c=3 d=4",
        "U     | Updated 1, Unchanged 1, Skipped 1          | a=1 b=20 c=3",
        "U+A   | Added 1, Updated 1, Unchanged 1            | a=1 b=20 c=3 d=4",
        "U+D   | Updated 1, Unchanged 1, Skipped 1, Deleted 1 | a=1 b=20",
        "U+D+A | Added 1, Updated 1, Unchanged 1, Deleted 1 | a=1 b=20 d=4",
        "R     | Added 3, Deleted 3                         | a=1 b=20 d=4"
      })
  void eachModeDoesWhatItsLettersSay(String mode, String counts, String after) {
    // Made by hand, so they have ids of their own and are found only by the foreign key.
    for (String entity : List.of("'a','price':1", "'b','price':2", "'c','price':3")) {
      client.create(type, UUID.randomUUID().toString(), "{'id':" + entity + "}");
    }

    Run run = importing.run(prices.put("ImportMode", mode), "p.csv", "id,price\na,1\nb,20\nd,4");

    assertThat(run.counts()).isEqualTo(counts);
    assertThat(stored()).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``                     | Added 1 | 2",
        ",'HistoricKey':'seen' | Added 1, Updated 1 | 1"
      })
  void rowsWithOneKeyAreLinesUnlessTheTypeHasAHistory(String history, String counts, int lines) {
    String orders = UUID.randomUUID().toString();
    client.defineType(
        orders,
        """
        {'Key':'id','Type':'String'}, {'Key':'seen','Type':'Datetime'},
        {'Key':'items','Type':'Structure','IsArray':true,'Structure':[{'Key':'n','Type':'Integer'}]%s}\
        """
            .formatted(history));
    ObjectNode request = Importing.into(orders, "*id", "seen", "items[]/n");
    request.withObject("/DataMapping/Connections/2/Left").put("Path", "n");
    String file = "id,seen,n\na,2026-03-01,1\na,%s,2".formatted(lines == 1 ? "2026-03-02" : "");

    assertThat(importing.run(request, "o.csv", file).counts()).isEqualTo(counts);
    String now = "/entities?HistoricPoint=2026-04-01T00:00:00Z&Type=" + orders;
    assertThat(client.api().get(now).expect(200).json().at("/Items/0/items")).hasSize(lines);
  }

  @Test
  void secondRunAddsNothingAndKeysKeepEveryDigit() {
    String file =
        "\uFEFF\"ID\"; Price\n9007199254740992;0,0125\n9007199254740993;1.234,50\n01307;1,234";

    assertThat(importing.run(prices, "p.csv", file).counts()).isEqualTo("Added 3");
    assertThat(importing.run(prices, "p.csv", file).counts()).isEqualTo("Unchanged 3");
    assertThat(stored()).isEqualTo("01307=1.234 9007199254740992=0.0125 9007199254740993=1234.50");
  }

  @Test
  void withNoKeyTheSameFileStillAddsNothingAndTwinRowsBothCount() {
    ObjectNode keyless = Importing.into(type, "id", "price");
    String file = "[{\"id\": 7, \"price\": 5}, {\"id\": 7, \"price\": 5}]";

    assertThat(importing.run(keyless, "p.json", file).counts()).isEqualTo("Added 2");
    assertThat(importing.run(keyless, "again.json", file).counts()).isEqualTo("Unchanged 2");
    assertThat(stored()).isEqualTo("7=5 7=5");
  }

  @Test
  void oneBadRowKeepsAllOutUnlessItMayBeSkipped() {
    String file = "Prices\nid,price\na,1\nb,cheap\n,3\na,4\ne,5,6\nf,6";

    Run strict = importing.run(prices, "p.csv", file);

    assertThat(strict.reason()).isEqualTo("nothing was imported, since 4 records were refused");
    assertThat(strict.counts()).isEqualTo("Refused 4");
    assertThat(strict.problems())
        .containsExactly(
            "p.csv:4 price: \"cheap\" is not a number",
            "p.csv:5 id: the key id must have one value",
            "p.csv:6 id: line 3 of p.csv has the same key",
            "p.csv:7: the row has 3 values, but there are 2 columns");
    assertThat(strict.view().path("Notes").toString()).contains("the header is on line 2");
    assertThat(stored()).isEmpty();

    assertThat(importing.run(prices.put("SkipFailedRows", true), "p.csv", file).counts())
        .isEqualTo("Added 2, Refused 4");
    assertThat(stored()).isEqualTo("a=1 f=6");
  }

  @Test
  void replacementThatFailsAfterManyBatchesLeavesTheOldEntities() {
    importing.run(prices, "old.csv", "id,price\nold,1");
    String file =
        IntStream.range(0, 2100)
            .mapToObj(i -> "k" + i + ",1\n")
            .collect(Collectors.joining("", "id,price\n", "k0,2"));

    Run run = importing.run(prices.put("ImportMode", "R"), "new.csv", file);

    assertThat(run.problems())
        .containsExactly("new.csv:2102 id: line 2 of new.csv has the same key");
    assertThat(stored()).isEqualTo("old=1");
    assertThat(importing.run(prices, "empty.csv", "id,price\n").reason()).contains("has no rows");
  }

  @Test
  void dryRunReportsAllAndChangesNothing() {
    ObjectNode request = Importing.into("unborn", "*id", "price").put("DryRun", true);
    request.set("DataSchema", json("{'Structure': [{'Key':'price','Type':'Integer'}]}"));

    Run run = importing.run(request, "p.csv", "id,price\na,1\nb,2.5");

    assertThat(run.counts()).isEqualTo("Added 1, Refused 1");
    assertThat(run.problems()).containsExactly("p.csv:3 price: \"2.5\" is not a whole number");
    assertThat(run.view().path("RowsRead").intValue()).isEqualTo(2);
    client.api().get("/entitytypes/unborn").expect(404);
  }

  @Test
  void rowsOfATypeWithAHistoryAreOneEntityAtSeveralTimes() {
    client.defineType(
        "meter",
        "{'Key':'at','Type':'Datetime'}, {'Key':'reading','Type':'Integer','HistoricKey':'at'}");
    String file = "Bruce/ID,at,reading\nM1,2025-01-01 10:00,1\nM1,2025-01-01 11:00,2";

    Run run = importing.run(Importing.into("meter", "Bruce/ID", "at", "reading"), "m.csv", file);

    assertThat(run.problems()).isEmpty();
    assertThat(client.at("M1", "2025-01-01T10:30:00Z").path("reading").intValue()).isEqualTo(1);
    assertThat(client.at("M1", "2025-01-01T11:30:00Z").path("reading").intValue()).isEqualTo(2);
  }

  @Test
  void previewNamesWhatIsAmbiguousAndAnOptionSettlesIt() {
    byte[] file = "id;price\nMünster;1,234".getBytes(Charset.forName("windows-1252"));
    String id = importing.upload("p.csv", file);
    new Wiring()
        .connect("id", "id")
        .connect("price", "price")
        .store(client.api(), "Prices")
        .expect(201);
    ObjectNode request =
        json("{'EntityType.ID':'%s','DataMapping.ID':'Prices'}".formatted(type)).asObject();
    ObjectNode named = request.putArray("Files").addObject().put("ID", id);

    JsonNode preview = client.post("/imports/files/" + id + "/preview", "{}").expect(200).json();

    assertThat(preview.path("Rows")).isEqualTo(json("[{'id':'Münster','price':'1,234'}]"));
    assertThat(preview.at("/Columns/1/Problem").asString()).contains("could be 1234 or 1.234");
    assertThat(importing.run(request).problems())
        .singleElement()
        .asString()
        .contains("p.csv:2 price", "set the decimal separator");
    named.putObject("Options").put("DecimalSeparator", ",");
    assertThat(importing.run(request).counts()).isEqualTo("Added 1");
    assertThat(stored()).isEqualTo("Münster=1.234");
  }

  @Test
  void fileThatDoesNotSuitFailsWithTheCause() {
    assertThat(importing.run(prices, "p.csv", "id,prize\na,1").reason())
        .isEqualTo(
            "p.csv: the mapping reads price, which the file lacks; its columns are id, prize");
    assertThat(importing.run(prices, "p.xml", "<a>\n<b></a>").reason()).startsWith("p.xml: line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'ImportMode':'X'}                          | ImportMode",
        "{'ImportMode':'U'}                          | ImportMode",
        "{'ImportMode':'R','SkipFailedRows':true}    | SkipFailedRows",
        "{'EntityType.ID':'none'}                    | EntityType.ID",
        "{'Workstep':'order'}                        | EntityType.ID",
        "{'EntityType.ID':null,'Workstep':'order'}   | Workstep",
        "{'DataMapping':null,'DataMapping.ID':'none'} | DataMapping.ID",
        "{'Files':[{'Options':{'Encoding':'runes'}}]} | Files[0].Options"
      })
  void requestThatCannotWorkIsRefusedAtOnce(String change, String field) {
    ObjectNode request = Importing.into(type, "id").setAll(json(change).asObject());

    assertThat(EntityClient.faultyFields(importing.start(request, "p.csv", "id\na").expect(422)))
        .containsExactly(field);
  }

  @Test
  void anotherOrganizationCannotImportAnUploadAndADeletedOneIsGone() {
    String id = importing.upload("secret.csv", "id,price\na,1");
    prices.putArray("Files").addObject().put("ID", id);

    TestNetwork.buyer().api().post("/imports", prices).expect(404);
    client.api().delete("/imports/files/" + id).expect(204);
    client.api().post("/imports", prices).expect(404);
  }

  private String stored() {
    return client.list("Type", type).stream()
        .map(entity -> entity.path("id").stringValue() + "=" + entity.path("price"))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
