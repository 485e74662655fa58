package org.baseline.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** A folder of {@code releases/}: the commit of a release, and what programs may rely on in it. */
record Release(Path folder) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  static List<Release> all() throws IOException {
    try (var folders = Files.list(CHECKOUT.resolve("releases"))) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** Describes this build in a folder, which lacks only {@code commit} to be a release. */
  static Release ofThisBuild(Path folder) throws IOException {
    Files.createDirectories(folder);
    Path description = CHECKOUT.resolve("baseline-web/target/openapi.json");
    Files.write(folder.resolve("openapi.json"), Files.readAllBytes(description));
    Files.write(folder.resolve("promises.txt"), BuildPromises.all(CHECKOUT).lines());
    return new Release(folder);
  }

  String commit() throws IOException {
    return Files.readString(folder.resolve("commit")).strip();
  }

  JsonNode apiDescription() {
    return Json.MAPPER.readTree(folder.resolve("openapi.json"));
  }

  Promises promises() throws IOException {
    Promises promises = ApiPromises.of(apiDescription());
    Files.readAllLines(folder.resolve("promises.txt")).forEach(promises::add);
    return promises;
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
