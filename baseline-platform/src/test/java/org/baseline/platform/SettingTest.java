package org.baseline.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SettingTest {
  private static final Pattern ROW =
      Pattern.compile("\\| `(\\S+)` \\| ?`?([^`|]*)`? \\| \\S.* \\|");

  @Test
  void manualListsEverySettingWithItsDefaultAndNoOther() throws IOException {
    List<String> documented =
        Files.readAllLines(Path.of("../docs/settings.md")).stream()
            .map(ROW::matcher)
            .filter(Matcher::matches)
            .map(row -> row.group(1) + "=" + row.group(2))
            .toList();

    assertThat(documented)
        .as("the rows of docs/settings.md")
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Setting.values())
                .map(setting -> setting.key() + "=" + setting.fallback().orElse(""))
                .toList());
  }

  @Test
  void variableIsTheKeyAsAShellCanSpellIt() {
    assertThat(Setting.CHAIN_GAS_KEY.variable()).isEqualTo("BASELINE_CHAIN_GAS_KEY");
  }
}
