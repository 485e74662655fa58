package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Starts nothing. It runs after packaging only because that writes the OpenAPI description. */
class CompatibilityIT {
  @ParameterizedTest
  @MethodSource("org.baseline.compatibility.Release#all")
  void buildKeepsEveryPromiseOf(Release release) throws IOException {
    Promises today = Release.ofThisBuild(Path.of("target", "release")).promises();

    List<String> broken = release.promises().brokenBy(today);

    if (!broken.isEmpty()) {
      fail("This build breaks release %s:%n%s", release, String.join("\n", broken));
    }
  }
}
