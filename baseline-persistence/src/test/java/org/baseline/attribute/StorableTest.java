package org.baseline.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class StorableTest {
  @ParameterizedTest
  @ValueSource(strings = {"\"a\\u0000\"", "\"\\ud800\"", "1e400", "1e-401", "{\"\\u0000\": 1}"})
  void whatTheDatabaseCannotHoldIsRefusedOrMadeToFit(String value) {
    JsonNode document = Json.tree("{\"list\": [" + value + "]}");

    assertThatThrownBy(() -> Storable.require(new Given(document, "")))
        .hasMessageStartingWith("list[0] ");
    assertThatCode(() -> Storable.require(new Given(Storable.nearest(document), "")))
        .doesNotThrowAnyException();
  }

  @Test
  void whatFitsIsLeftAsItIs() {
    JsonNode document = Json.tree("{\"a\": [\"\uD83D\uDE9A\", 1e399, 0.10, null, {\"b\": true}]}");

    assertThat(Storable.nearest(document)).hasToString(document.toString());
  }

  @Test
  void nestingPastTheLimitBecomesText() {
    JsonNode deep = Json.tree("[".repeat(50) + "]".repeat(50));

    assertThatThrownBy(() -> Storable.require(new Given(deep, "a")))
        .hasMessageContaining("nested deeper");
    assertThat(Storable.nearest(deep).toString()).contains("\"[[]]\"");
  }
}
