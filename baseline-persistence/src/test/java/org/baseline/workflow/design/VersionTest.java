package org.baseline.workflow.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
  @Test
  void versionsOrderAsTheSpecificationsExampleDoes() {
    List<String> rising =
        List.of(
            "1.0.0-alpha",
            "1.0.0-alpha.1",
            "1.0.0-alpha.beta",
            "1.0.0-beta",
            "1.0.0-beta.2",
            "1.0.0-beta.11",
            "1.0.0-rc.1",
            "1.0.0",
            "1.9.0",
            "1.10.0",
            "2.0.0",
            "99999999999999999999.0.0");
    var shuffled = new ArrayList<>(rising);
    Collections.shuffle(shuffled, new Random(1));

    shuffled.sort(Comparator.comparing(Version::parse));

    assertThat(shuffled).isEqualTo(rising);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.2", "1.2", "V1.2.0", "1.2.0+build.7"})
  void spellingsOfOneVersionAreEqual(String spelling) {
    assertThat(Version.parse(spelling)).isEqualByComparingTo(Version.parse("1.2.0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "latest", "1.2.3.4", "1..2", "-1", "1.0.0-"})
  void whatIsNoVersionIsRefused(String text) {
    assertThatThrownBy(() -> Version.parse(text))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("semantic version");
  }
}
