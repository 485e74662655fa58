package org.baseline.api.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ConsolePolicyTest {
  @Test
  void picturesMayComeFromTheTileServerAndTheNamedOrigins() {
    var policy =
        ConsolePolicy.of(
            "https://{s}.tiles.example/{z}/{x}/{y}.png", "", " https://icons.example:8443,");

    assertThat(policy.header("n"))
        .contains("img-src 'self' data: https://*.tiles.example https://icons.example:8443;");
  }

  @Test
  void settingCannotAddADirective() {
    assertThatThrownBy(() -> ConsolePolicy.of("", "", "https://a.example; script-src *"))
        .hasMessageContaining("baseline.console.image-origins");
    assertThatThrownBy(() -> ConsolePolicy.of("tiles.example/{z}", "", ""))
        .hasMessageContaining("baseline.console.tile-url");
  }

  @Test
  void creditStaysInsideItsAttribute() {
    var policy = ConsolePolicy.of("", "\"A\" & <B>", "");

    assertThat(policy.fill("{{tile-credit}}", "n")).isEqualTo("&quot;A&quot; &amp; &lt;B>");
  }
}
