package org.baseline.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.baseline.delivery.SystemEvent;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Clients are generated from the OpenAPI document, so what it leaves out they cannot send. */
class ApiDescriptionIT {
  private static final String LIST_TYPE =
      "/get/responses/200/content/application~1json/schema/type";

  private final JsonNode document = Json.MAPPER.readTree(Path.of("target/openapi.json"));

  @Test
  void aRouteThatTakesABodyNamesItsSchema() {
    JsonNode entities = document.path("paths").path("/api/v1/entities");

    assertThat(entities.at("/post/requestBody/content/application~1json/schema/$ref").asString())
        .isEqualTo("#/components/schemas/EntityItems");
    assertThat(entities.path("get").has("requestBody")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"WorkflowView", "WorkstepView", "ExecutionView"})
  void eachTextAndNumberOfTheProtocolsAnswersHasAnExample(String view) {
    assertThat(document.at("/components/schemas/" + view + "/properties").properties())
        .filteredOn(
            field -> field.getValue().path("type").toString().matches(".*(string|integer).*"))
        // A reference has its type's example.
        .filteredOn(field -> !field.getValue().has("$ref"))
        .isNotEmpty()
        .allSatisfy(
            field -> assertThat(field.getValue().path("examples")).as(field.getKey()).isNotEmpty());
  }

  @Test
  void everyListTakesAPageAndGivesItsLength() {
    assertThat(document.path("paths").properties())
        .filteredOn(path -> path.getKey().startsWith("/api/v1/"))
        // A series of a length that the caller gives.
        .filteredOn(path -> !path.getKey().endsWith("/throughput"))
        .filteredOn(path -> path.getValue().at(LIST_TYPE).asString("").equals("array"))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            path -> {
              JsonNode get = path.getValue().path("get");
              assertThat(get.path("parameters").findValuesAsString("name"))
                  .as(path.getKey())
                  .contains("page", "rpp");
              assertThat(get.at("/responses/200/headers").propertyNames())
                  .as(path.getKey())
                  .contains("X-Total-Results-Count");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"FieldDraft", "FieldView"})
  void defaultValueIsSaidNotToBeApplied(String schema) {
    JsonNode field = document.at("/components/schemas/" + schema + "/properties/default_value");

    assertThat(field.path("description").asString()).contains("never puts it into a record");
  }

  @Test
  void eachEventThatASystemCanGetIsAWebhookWithItsPayload() {
    JsonNode webhooks = document.path("webhooks");
    assertThat(webhooks.propertyNames())
        .containsAll(SystemEvent.names(List.of(SystemEvent.values())))
        .contains("record.overturned", "instance.changed");
    assertThat(
            webhooks
                .at("/record.final/post/requestBody/content/application~1json/schema/$ref")
                .asString())
        .isEqualTo("#/components/schemas/ProgressNotice");
    JsonNode data = document.at("/components/schemas/RecordNoticeData");
    assertThat(data.path("properties").propertyNames()).contains("record", "instance_key");
    assertThat(data.path("required").valueStream().map(JsonNode::asString))
        .contains("commitment")
        .doesNotContain("record");
  }

  @Test
  void noSchemaIsNumberedBecauseItsNameWasTaken() {
    assertThat(document.at("/components/schemas").propertyNames())
        .contains("ExecutionStatus", "JsonRpcCall")
        .noneMatch(name -> name.matches(".*\\d"));
  }

  @Test
  void aFieldWithANameOfItsOwnIsNullableOnlyIfItMayBeNull() {
    JsonNode type = document.at("/components/schemas/EntityTypeView/properties");

    assertThat(type.at("/Description/type")).hasToString("[\"string\",\"null\"]");
    assertThat(type.at("/Name/type").asString()).isEqualTo("string");
  }
}
