package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryScanTest {
  @Test
  void onlyTheJarsOfOthersAreMarkedAndNoneIsLost(@TempDir Path folder) throws IOException {
    Path war = folder.resolve("baseline.war");
    try (var zip = new ZipOutputStream(Files.newOutputStream(war))) {
      for (String jar : List.of("baseline-ejb-1.jar", "guava-33.jar")) {
        zip.putNextEntry(new ZipEntry("WEB-INF/lib/" + jar));
      }
    }

    try (var marked = new ZipFile(LibraryScan.limitToOurJars(war).toFile())) {
      assertThat(marked.stream().map(ZipEntry::getName))
          .containsExactlyInAnyOrder(
              "WEB-INF/lib/baseline-ejb-1.jar",
              "WEB-INF/lib/guava-33.jar",
              "WEB-INF__lib__guava-33_jar");
    }
  }
}
