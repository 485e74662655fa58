package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.baseline.certificate.reading.BadCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditMarksTest {
  @TempDir Path cache;

  private final StringWriter said = new StringWriter();
  private final List<String> audited = new ArrayList<>();

  @Test
  void termsThatPassedAreNotAuditedAgainAndOthersAre() {
    for (String fingerprint : List.of("aa", "aa", "bb")) {
      marksIn(cache).once(fingerprint, () -> audited.add(fingerprint));
    }

    assertThat(audited).containsExactly("aa", "bb");
  }

  @Test
  void failedAuditLeavesNoMark() {
    Runnable failing =
        () -> {
          throw new BadCertificate("wrong key");
        };

    assertThatThrownBy(() -> marksIn(cache).once("aa", failing)).hasMessage("wrong key");
    assertThatThrownBy(() -> marksIn(cache).once("aa", failing)).hasMessage("wrong key");
  }

  @Test
  void cacheThatCannotBeWrittenCostsOnlyTime() throws IOException {
    marksIn(Files.createFile(cache.resolve("file"))).once("aa", () -> audited.add("aa"));

    assertThat(audited).containsExactly("aa");
    assertThat(said.toString()).contains("cannot be written");
  }

  private AuditMarks marksIn(Path folder) {
    return new AuditMarks(folder.resolve("marks"), new PrintWriter(said, true));
  }
}
