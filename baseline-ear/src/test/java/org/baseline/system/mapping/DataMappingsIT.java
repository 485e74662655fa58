package org.baseline.system.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Wiring.blamedBy;
import static org.baseline.system.support.Wiring.json;

import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Wiring;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DataMappingsIT {
  private static Party company;
  private static ApiClient api;

  @BeforeAll
  static void found() {
    company = TestNetwork.buyer().newOrganization("Mapper");
    api = company.api();
  }

  @Test
  void storedMappingIsAppliedByNameAndFollowsItsChanges() {
    String id = new Wiring().connect("a", "b").store(api, "ERP orders").expect(201).text("ID");
    var request =
        Map.of("DataMapping.ID", "ERP orders", "DataSamples", json("[{'a': 9007199254740993}]"));
    assertThat(api.post("/data-mappings/apply", request).expect(200).body())
        .isEqualTo("{\"Items\":[{\"b\":9007199254740993}],\"Errors\":[]}");

    api.put(
            "/data-mappings/" + id,
            Map.of("DataMapping", new Wiring().connect("a", "c/d").mapping()))
        .expect(200);

    assertThat(
            company
                .as("auditor")
                .post("/data-mappings/apply", request)
                .expect(200)
                .json()
                .get("Items"))
        .isEqualTo(json("[{'c': {'d': 9007199254740993}}]"));
    assertThat(api.get("/data-mappings/ERP%20orders").expect(200).text("ID")).isEqualTo(id);
    assertThat(api.get("/data-mappings").json().get("Items").findValuesAsString("Name"))
        .contains("ERP orders");
    api.delete("/data-mappings/" + id).expect(204);
    assertThat(blamedBy(api.post("/data-mappings/apply", request).expect(422)))
        .containsExactly("DataMapping.ID");
  }

  @Test
  void nameIsTakenOnlyWithinItsOrganization() {
    var wiring = new Wiring().connect("a", "b");
    String path = "/data-mappings/" + wiring.store(api, "private").expect(201).text("ID");
    ApiClient stranger = TestNetwork.buyer().api();

    wiring.store(api, " private ").expect(409);
    wiring.store(api, "apply").expect(422);
    wiring.store(api, UUID.randomUUID().toString()).expect(422);
    stranger.get(path).expect(404);
    stranger.delete(path).expect(404);
    stranger
        .post("/data-mappings/apply", json("{'DataMapping.ID': 'private', 'DataSamples': []}"))
        .expect(422);
    wiring.store(stranger, "private").expect(201);
  }

  @Test
  void flawedMappingIsRefusedWhenSavedAndTheStoredOneStays() {
    var cycle = new Wiring().function("f", "Concatenate", "{}").connect("f.Result", "f.A");
    var unknownKey = new Wiring().function("f", "Concatenate", "{}").connect("a", "f.Z");
    var unknownFunction = new Wiring().function("f", "Translate", "{}");
    var unknownCodes = new Wiring().through("a", "Lookup", "{'ValueMapping': 'nowhere'}", "b");

    assertThat(Stream.of(cycle, unknownKey, unknownFunction, unknownCodes))
        .flatMap(wiring -> blamedBy(wiring.store(api, "flawed").expect(422)))
        .containsExactly(
            "DataMapping.Functions[0]",
            "DataMapping.Connections[0].Right.Key",
            "DataMapping.Functions[0].Function",
            "DataMapping.Functions[0].Settings");

    JsonNode sound = new Wiring().connect("a", "b").store(api, "flawed").expect(201).json();
    api.put("/data-mappings/flawed", Map.of("Name", "other", "DataMapping", cycle.mapping()))
        .expect(422);
    assertThat(api.get("/data-mappings/flawed").json()).isEqualTo(sound);
  }

  @Test
  void eachSampleBecomesARecordOrAnErrorThatNamesItsColumn() {
    var wiring =
        new Wiring()
            .through(
                "on",
                "DateTimeConversion",
                "{'format': 'YYYY/MM/dd HH:mm:ss', 'timezoneCode': '+13'}",
                "at")
            .function("f", "Calc", "{'Formula': \"'$A'.toUpperCase() + ' ' + $B * 3\"}")
            .connect("name", "f.A")
            .connect("price", "f.B")
            .connect("f.Result", "text");

    JsonNode answer =
        wiring
            .apply(
                api,
                """
                [{'on': '2025/02/30 00:00:00', 'name': null, 'price': 1},
                 {'on': '2024/12/30 08:15:00', 'name': "O'Brien", 'price': 0.1}]\
                """)
            .expect(200)
            .json();

    assertThat(answer)
        .isEqualTo(
            json(
                """
                {'Items': [{'at': '2024-12-29T19:15:00Z', 'text': "O'BRIEN 0.3"}],
                 'Errors': [{'Index': 0, 'Source': 'on', 'Target': 'at',
                   'Message': '"2025/02/30 00:00:00" is no date in the format YYYY/MM/dd HH:mm:ss'}]}\
                """));
  }

  @Test
  void suggestionForAWorkstepsModelMapsTheSamplesThatItWasMadeFrom() {
    JsonNode model =
        json(
            """
            {'type': 'orders', 'models': [{'type': 'order', 'fields': [
              {'name': 'postal_code', 'type': 'string'}, {'name': 'order_date', 'type': 'date'},
              {'name': 'lines', 'type': 'list', 'max_items': 5, 'fields': [{'name': 'quantity', 'type': 'integer'}]}]}]}\
            """);
    String modelId = api.post("/mappings", model).expect(201).json().at("/models/0/id").asString();
    JsonNode samples =
        json("[{'ZIP': '01307', 'Order Dt': '24.07.1996', 'Lines': [{'QTY': '12'}]}]");

    JsonNode analysis =
        api.post(
                "/data-mappings/analyze",
                Map.of("DataSamples", samples, "MappingModel.ID", modelId))
            .expect(200)
            .json();

    assertThat(analysis.get("CountSampled").asInt()).isOne();
    assertThat(analysis.at("/SchemaSource/Structure/0/Type").asString()).isEqualTo("String");
    var request = Map.of("DataMapping", analysis.get("DataMapping"), "DataSamples", samples);
    assertThat(api.post("/data-mappings/apply", request).expect(200).json().get("Items"))
        .isEqualTo(
            json(
                "[{'postal_code': '01307', 'order_date': '1996-07-24', 'lines': [{'quantity': 12}]}]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          apply   | {'DataSamples': []}
          apply   | {'DataMapping': {}}
          apply   | {'DataMapping': {'Connections': [{}]}, 'DataSamples': []}
          apply   | {'DataMapping': {'Connections': [null]}, 'DataSamples': []}
          apply   | {'DataMapping': {'Functions': [{'ID': 'f', 'Function': 'Calc', 'Formula': '1 +'}]}, 'DataSamples': []}
          analyze | {'DataSamples': {}}
          analyze | {'DataSamples': [{'a': 1}], 'SchemaTarget': {'Structure': [{}]}}
          analyze | {'DataSamples': [{'a': 1}], 'DataMapping': {'Connections': [{'Left': {'Path': '/'}}]}}
          """)
  void malformedRequestIsRefused(String route, String body) {
    assertThat(api.post("/data-mappings/" + route, json(body)).status()).isEqualTo(422);
  }
}
