package org.baseline.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * Files that the code of release 0.1.0 wrote. Its nodes still send and hold the like, so if a test
 * of one fails, mend the code and never the file.
 */
public final class FormatOne {
  private static final Path FOLDER = Path.of("src/test/resources/format-1");

  private FormatOne() {}

  public static JsonNode json(String name) {
    return Json.MAPPER.readTree(FOLDER.resolve(name));
  }

  public static List<Path> filesIn(String folder) {
    try (var files = Files.list(FOLDER.resolve(folder))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
