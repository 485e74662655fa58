package org.baseline.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CalculatorTest {
  @TestFactory
  Stream<DynamicTest> everyWrittenCaseResolvesAsExpected() {
    JsonNode cases =
        Json.MAPPER.readTree(getClass().getResourceAsStream("style-cases.json")).path("cases");
    assertThat(cases).isNotEmpty();
    return cases
        .valueStream()
        .map(each -> dynamicTest(each.path("name").asString(), () -> check(each)));
  }

  @Test
  void zeroIsOnTheGradientAndNoValueIsNot() {
    String fields =
        """
        [{"type": 2, "value": {"field": "h", "points": [{"position": 0, "color": "white"}, {"position": 10, "color": "red"}]}},
         {"type": 0, "value": "grey"}]
        """;

    assertThat(value("color", fields, "{\"h\": 0}"))
        .isEqualTo(Kind.COLOR.read("white").orElseThrow());
    assertThat(value("color", fields, "{\"h\": null}"))
        .isEqualTo(Kind.COLOR.read("grey").orElseThrow());
    assertThat(value("color", fields, "{}")).isEqualTo(Kind.COLOR.read("grey").orElseThrow());
  }

  @Test
  void aRandomColourFollowsTheEntityAndNotItsValues() {
    String random = "[{\"type\": 5}]";
    JsonNode first = value("color", random, "{\"Bruce\": {\"ID\": \"a\"}, \"n\": 1}");

    assertThat(value("color", random, "{\"Bruce\": {\"ID\": \"a\"}, \"n\": 2}")).isEqualTo(first);
    assertThat(value("color", random, "{\"Bruce\": {\"ID\": \"b\"}, \"n\": 1}"))
        .isNotEqualTo(first);
  }

  @Test
  void neighboursBeyondTheReachOfADoubleMapApart() {
    String fields =
        """
        [{"type": 3, "value": {"field": "n", "values": [
          {"fieldValue": "9007199254740992", "appliedValue": "1"},
          {"fieldValue": "9007199254740993", "appliedValue": "9007199254740993"}]}}]
        """;

    assertThat(value("number", fields, "{\"n\": 9007199254740993}"))
        .hasToString("9007199254740993");
  }

  @Test
  void anAttributeCannotTurnAnIconIntoScriptOrAnotherAddress() {
    String whole = "[{\"type\": 1, \"value\": \"${icon}\"}]";
    String part = "[{\"type\": 1, \"value\": \"/icons/${icon}.png\"}]";

    assertThat(value("url", whole, "{\"icon\": \"https://example.com/a.png\"}").asString())
        .isEqualTo("https://example.com/a.png");
    assertThat(value("url", whole, "{\"icon\": \" JavaScript:alert(1)\"}").isNull()).isTrue();
    assertThat(value("url", whole, "{\"icon\": \"data:image/svg+xml,<svg/>\"}").isNull()).isTrue();
    assertThat(value("url", part, "{\"icon\": \"../a b?$1\"}").asString())
        .isEqualTo("/icons/..%2Fa%20b%3F%241.png");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rgb(255 128 0 / 50%)      | rgba(255, 128, 0, 0.5)
          RGB( 1 , 2 , 3 )          | rgba(1, 2, 3, 1)
          #11223380                 | rgba(17, 34, 51, 0.502)
          hsl(0.5turn 100% 25%)     | rgba(0, 128, 128, 1)
          hsl(-240deg, 100%, 50%)   | rgba(0, 255, 0, 1)
          hwb(120 20% 40%)          | rgba(51, 153, 51, 1)
          hwb(none 100% 100%)       | rgba(128, 128, 128, 1)
          rgb(1, 2)                 |
          rgb(1px, 2, 3)            |
          rgb(1, 2 3)               |
          #12345                    |
          """)
  void coloursAreReadAsCssReadsThem(String css, String expected) {
    assertThat(CssColors.parse(css).map(Color::css)).isEqualTo(Optional.ofNullable(expected));
  }

  private static void check(JsonNode example) {
    JsonNode expected = example.path("expected");
    JsonNode actual = Json.MAPPER.treeToValue(example, Trial.class).value();
    if (!expected.isObject()) {
      assertThat(actual).hasToString(expected.toString());
      return;
    }
    for (String channel : expected.propertyNames()) {
      assertThat(actual.path(channel).doubleValue())
          .as(channel)
          .isCloseTo(
              expected.path(channel).doubleValue(), within(channel.equals("alpha") ? 0.005 : 1));
    }
  }

  private static JsonNode value(String kind, String fields, String entity) {
    return new Trial(
            kind,
            Json.readList(fields, ObjectNode.class),
            Json.read(entity, ObjectNode.class),
            null)
        .value();
  }
}
