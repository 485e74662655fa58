package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Writes files into a test's folder and reads them. JSON is given with single quotes. */
public record Reading(Path folder, ReadOptions options) {
  public Reading(Path folder) {
    this(folder, ReadOptions.NONE);
  }

  public static JsonNode json(String text) {
    return Scalars.EXACT_JSON.readTree(text.replace('\'', '"'));
  }

  public Reading with(String given) {
    return new Reading(folder, Scalars.EXACT_JSON.treeToValue(json(given), ReadOptions.class));
  }

  public DataFile open(String name, String text) {
    return open(name, text.getBytes(UTF_8));
  }

  public DataFile open(String name, byte[] bytes) {
    try {
      return DataFile.open(Files.write(Files.createTempFile(folder, "", ""), bytes), name, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each row's values parted by commas, and the rows by bars. */
  String brief(String text) {
    return brief(text.getBytes(UTF_8));
  }

  String brief(byte[] bytes) {
    return rows(bytes)
        .valueStream()
        .map(row -> row.valueStream().map(value -> value.asString("")).collect(joining(",")))
        .collect(joining(" | "));
  }

  JsonNode rows(String text) {
    return rows(text.getBytes(UTF_8));
  }

  JsonNode rows(byte[] bytes) {
    ArrayNode rows = Scalars.EXACT_JSON.createArrayNode();
    open("file", bytes).readStandardized(rows::add);
    return rows;
  }
}
