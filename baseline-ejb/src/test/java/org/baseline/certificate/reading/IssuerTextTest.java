package org.baseline.certificate.reading;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class IssuerTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"Müller & Söhne GmbH", "株式会社", "ООО Ромашка", "हिन्दी"})
  void nameInPlainLettersStaysReadable(String name) {
    assertThat(IssuerText.name(name)).isEqualTo('"' + name + '"');
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        0x0a, 0x0d, 0x1b, 0x7f, 0x85, 0x9b, 0xa0, 0x2ba, 0x34f, 0x5d0, 0x627, 0x200b, 0x201d,
        0x2028, 0x202e, 0x2800, 0x3164, 0xd800, 0xfe0f, 0xff02
      })
  void whatMovesHidesOrLooksLikeAQuoteIsEscaped(int codePoint) {
    assertThat(IssuerText.name("a" + Character.toString(codePoint) + "b"))
        .isEqualTo("\"a\\u%04xb\"".formatted(codePoint));
  }

  @Test
  void numberIsNotWrittenOutIfThatWouldFillTheMemory() {
    assertThat(IssuerText.json(Json.tree("[1e3, 1e2000000000, 1e-2000000000]")))
        .isEqualTo("[1000,1E+2000000000,1E-2000000000]");
  }

  @Test
  void nameCannotCloseItsQuotesOrPadItsWayToAnotherLine() {
    assertThat(IssuerText.name("a\\\": 9 records")).isEqualTo("\"a\\\\\\\": 9 records\"");
    assertThat(IssuerText.name("a   b")).isEqualTo("\"a \\u0020\\u0020b\"");
    assertThat(IssuerText.name("a".repeat(5_000))).hasSizeLessThan(100).endsWith("...\"");
  }

  @Test
  void recordIsStillTheSameJsonAndNoFieldPassesForAnother() {
    JsonNode record =
        Json.tree(
            """
            {"total": 10.50, "t\\u043etal": 900000, "to": ["Köln\\n", "\\udb40\\udc41", null, true]}
            """);

    String shown = IssuerText.json(record);

    assertThat(Json.tree(shown)).isEqualTo(record);
    assertThat(shown)
        .isEqualTo(
            "{\"total\":10.50,\"t\\u043etal\":900000,\"to\":[\"Köln\\u000a\",\"\\udb40\\udc41\",null,true]}");
    assertThat(IssuerText.json(Json.tree("[9e5, 900000e-5]"))).isEqualTo("[900000,9.00000]");
  }
}
