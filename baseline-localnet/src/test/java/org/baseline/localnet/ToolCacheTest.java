package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolCacheTest {
  @TempDir Path root;

  @Test
  void manyWhoNeedAToolAtOnceShareOneInstallation() throws Exception {
    var installations = new AtomicInteger();
    ToolCache.Installer installer =
        folder ->
            Files.writeString(folder.resolve("program"), "#" + installations.incrementAndGet());
    Callable<String> user =
        () -> Files.readString(new ToolCache(root).obtain("tool", installer).resolve("program"));

    try (var threads = Executors.newFixedThreadPool(8)) {
      for (var seen : threads.invokeAll(Collections.nCopies(8, user))) {
        assertThat(seen.get()).isEqualTo("#1");
      }
    }
    assertThat(installations).hasValue(1);
  }

  @Test
  void installationThatBrokeOffLeavesNothingForTheNext() {
    var cache = new ToolCache(root);
    ToolCache.Installer broken =
        folder -> {
          Files.createFile(folder.resolve("half"));
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> cache.obtain("tool", broken)).hasMessageContaining("disk full");

    Path tool = cache.obtain("tool", folder -> Files.createFile(folder.resolve("whole")));

    assertThat(tool.toFile().list()).containsExactly("whole");
  }
}
