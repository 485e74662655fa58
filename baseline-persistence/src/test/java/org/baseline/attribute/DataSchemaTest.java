package org.baseline.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataSchemaTest {
  private static final String ORDER =
      """
      {'Key':'number','Type':'String'}, {'Key':'count','Type':'Integer'}, {'Key':'total','Type':'Double'},
      {'Key':'paid','Type':'Boolean'}, {'Key':'due','Type':'Datetime'}, {'Key':'site','Type':'Geometry'},
      {'Key':'lines','Type':'Structure','IsArray':true,'Structure':[{'Key':'sku','Type':'String'}]}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'number':null,'lines':null,'due':''}",
        "{'count':9007199254740993,'total':0.1,'paid':false}",
        "{'count':5.0,'total':5}",
        "{'due':'2026-02-28'}",
        "{'due':'2026-02-28T10:00:00.123456789+13:00'}",
        "{'site':{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,0.0]]]}}",
        "{'lines':[{'sku':'A'},{}]}"
      })
  void valuesOfTheDeclaredTypesPass(String document) {
    assertThat(schema(ORDER, true).problemsIn(given(document))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'number':5}                     | number must be text
          {'count':1.5}                    | count must be a whole number
          {'count':'5'}                    | count must be a whole number
          {'total':[1]}                    | total must be a number
          {'paid':'true'}                  | paid must be true or false
          {'due':'2026-02-30'}             | due must be an ISO 8601
          {'due':'2026-02-28T10:00:00'}    | due must be an ISO 8601
          {'lines':{'sku':'A'}}            | lines must be an array
          {'lines':[{},{'sku':1}]}         | lines[1]/sku must be text
          {'site':{'type':'Point','coordinates':[10,91]}} | site/coordinates[1] must be from -90 to 90
          {'site':{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,1]]]}} | site/coordinates[0] must end where
          """)
  void aValueOfAnotherTypeIsNamed(String document, String complaint) {
    assertThat(schema(ORDER, false).problemsIn(given(document)))
        .singleElement()
        .satisfies(
            problem ->
                assertThat(problem.message())
                    .startsWith(complaint)
                    .startsWith(problem.field() + " "));
  }

  @Test
  void onlyAStrictSchemaRefusesOtherAttributes() {
    Given document = given("{'note':1,'gone':null,'lines':[{'colour':'red'}],'Bruce':{}}");

    assertThat(schema(ORDER, false).problemsIn(document)).isEmpty();
    assertThat(schema(ORDER, true).problemsIn(document))
        .extracting(Refusal.Problem::field)
        .containsExactlyInAnyOrder("note", "lines[0]/colour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'Key':'a','Type':'Float'}                                   | Structure[2]/Type must be one of
          {'Type':'String'}                                            | Structure[2]/Key is required
          {'Key':'t','Type':'String'}                                  | repeats t
          {'Key':'a','Type':'String','Structure':[{}]}                 | only for the type Structure
          {'Key':'a','Type':'String','HistoricKey':'absent'}           | must name a Datetime attribute
          {'Key':'a','Type':'String','HistoricKey':'a'}                | must name a Datetime attribute
          {'Key':'a','Type':'Datetime','IsArray':true,'HistoricKey':'a'} | no single value
          {'Key':'a','Type':'Structure','IsArray':true,'Structure':[{'Key':'b','Type':'String','HistoricKey':'t'}]} | belongs on the array
          {'Key':'a','Type':'Structure','HistoricKey':'t','Structure':[{'Key':'b','Type':'String','HistoricKey':'u'}]} | to a second key
          {'Key':'Bruce','Type':'Structure','Structure':[{'Key':'ID','Type':'String'}]} | must be Location
          """)
  void anUnsoundDefinitionIsRefused(String attribute, String complaint) {
    String times = "{'Key':'t','Type':'Datetime'}, {'Key':'u','Type':'Datetime'}, ";

    assertThatThrownBy(() -> schema(times + attribute, false))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(complaint);
  }

  private static DataSchema schema(String attributes, boolean strict) {
    return DataSchema.read(
        given("{'Key':'root','Type':'Structure','Structure':[" + attributes + "]}").value(),
        strict);
  }

  private static Given given(String json) {
    return new Given(Json.tree(json.replace('\'', '"')), "");
  }
}
