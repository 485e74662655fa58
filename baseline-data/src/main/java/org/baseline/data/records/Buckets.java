package org.baseline.data.records;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.baseline.data.read.Limits;
import org.baseline.data.read.Row;
import org.baseline.data.read.Unreadable;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;

/**
 * Brings together the rows that share a key, however the files are sorted. Rows go to a scratch
 * file, and one that is too large for the memory is dealt into smaller ones by the keys' hashes.
 */
final class Buckets implements AutoCloseable {
  private static final long BYTES_IN_MEMORY = 2L << 20;
  private static final int BITS_PER_DEAL = 6;
  private static final int FAN_OUT = 1 << BITS_PER_DEAL;

  private final Path folder;
  private final Path path;
  private final BufferedWriter writer;

  Buckets(Path folder) throws IOException {
    this.folder = folder;
    this.path = Files.createTempFile(folder, "rows", ".jsonl");
    this.writer = Files.newBufferedWriter(path);
  }

  void add(String key, Part part) {
    Row row = part.row();
    JsonNode line =
        Scalars.EXACT_JSON
            .createArrayNode()
            .add(key)
            .add(part.file())
            .add(part.number())
            .add(row.line())
            .add(row.fault())
            .add(row.values());
    try {
      // The hash leads, so that dealing needs no parsing.
      write(Integer.toHexString(key.hashCode() * 0x9E3779B9) + line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each group has its rows in the order in which they were added. */
  void forEachGroup(BiConsumer<String, List<Part>> reader) throws IOException {
    drain(0, reader);
  }

  @Override
  public void close() throws IOException {
    writer.close();
    Files.deleteIfExists(path);
  }

  private void write(String line) throws IOException {
    writer.write(line);
    writer.write('\n');
  }

  private void drain(int bitsUsed, BiConsumer<String, List<Part>> reader) throws IOException {
    writer.close();
    if (Files.size(path) <= BYTES_IN_MEMORY || bitsUsed >= Integer.SIZE) {
      load().forEach(reader);
      return;
    }
    var smaller = new LinkedHashMap<Integer, Buckets>();
    try (BufferedReader lines = Files.newBufferedReader(path)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int hash = Integer.parseUnsignedInt(line, 0, line.indexOf('['), 16);
        int pick = Integer.rotateLeft(hash, bitsUsed + BITS_PER_DEAL) & (FAN_OUT - 1);
        Buckets bucket = smaller.get(pick);
        if (bucket == null) {
          bucket = new Buckets(folder);
          smaller.put(pick, bucket);
        }
        bucket.write(line);
      }
      for (Buckets bucket : smaller.values()) {
        bucket.drain(bitsUsed + BITS_PER_DEAL, reader);
      }
    } finally {
      for (Buckets bucket : smaller.values()) {
        bucket.close();
      }
    }
  }

  private Map<String, List<Part>> load() throws IOException {
    var groups = new LinkedHashMap<String, List<Part>>();
    long characters = 0;
    try (BufferedReader lines = Files.newBufferedReader(path)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode it = Scalars.EXACT_JSON.readTree(line.substring(line.indexOf('[')));
        String key = it.get(0).stringValue();
        characters += line.length();
        if (characters > Limits.ROW_CHARACTERS) {
          throw new Unreadable(
              "the rows with the key " + BadValue.quote(key) + " are too many for one record");
        }
        var row = new Row(it.get(3).longValue(), it.get(5).asObject(), it.get(4).stringValue(null));
        groups
            .computeIfAbsent(key, _ -> new ArrayList<>())
            .add(new Part(it.get(1).intValue(), it.get(2).longValue(), row));
      }
    }
    return groups;
  }
}
