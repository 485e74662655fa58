package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ApplicationTest {
  @Test
  void jvmOptionsAreSplitAtSpacesOutsideQuotes() {
    var environment = Map.of("BASELINE_JAVA_OPTIONS", " -Xmx4g  \"-Dlogs=/my logs\" -ea ");

    assertThat(Application.extraJvmOptions(environment))
        .containsExactly("-Xmx4g", "-Dlogs=/my logs", "-ea");
    assertThat(Application.extraJvmOptions(Map.of())).isEmpty();
  }
}
