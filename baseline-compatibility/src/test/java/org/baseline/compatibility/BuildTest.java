package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class BuildTest {
  private static final String COMMIT = "1".repeat(40);

  @Test
  void missingHistorySkipsTheUpgradeTestButFailsItInCi(@TempDir Path download) {
    assertThatThrownBy(() -> Build.requireHistory(download, COMMIT, false))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining(COMMIT);
    assertThatThrownBy(() -> Build.requireHistory(download, COMMIT, true))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(COMMIT);
  }
}
