package org.baseline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.baseline.data.value.JsonFaults;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JsonNode;

/** Reads a file that the user named, as a node would read it: exact numbers, and no key twice. */
final class JsonFile {
  private JsonFile() {}

  static JsonNode read(Path file) {
    try {
      return Json.MAPPER.readTree(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new LocalFailure("there is no file " + file, e);
    } catch (IOException e) {
      throw new LocalFailure(file + " cannot be read: " + e.getMessage(), e);
    } catch (JacksonException e) {
      TokenStreamLocation at = e.getLocation();
      String place = at == null ? "" : ":" + at.getLineNr() + ":" + at.getColumnNr();
      throw new LocalFailure(file + place + ": this is not JSON: " + JsonFaults.inPlainWords(e), e);
    }
  }
}
