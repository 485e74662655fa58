package org.baseline.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Clients are generated from the OpenAPI document, so what it leaves out they cannot send. */
class ApiDescriptionIT {
  private final JsonNode document =
      TestNetwork.buyer().anonymous().root().get("/openapi").expect(200).json();

  @Test
  void aRouteThatTakesABodyNamesItsSchema() {
    JsonNode entities = document.path("paths").path("/api/v1/entities");

    assertThat(entities.at("/post/requestBody/content/application~1json/schema/$ref").asString())
        .isEqualTo("#/components/schemas/EntityItems");
    assertThat(entities.path("get").has("requestBody")).isFalse();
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
