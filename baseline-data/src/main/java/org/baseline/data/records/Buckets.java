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
import java.util.function.Consumer;
import org.baseline.data.read.Limits;
import org.baseline.data.read.Unreadable;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;

/**
 * Brings together the items that share a key, in whatever order they come. They go to a scratch
 * file, and one that is too large for the memory is dealt into smaller ones by the keys' hashes.
 */
final class Buckets implements AutoCloseable {
  private static final long BYTES_IN_MEMORY = 2L << 20;
  private static final int BITS_PER_DEAL = 6;
  private static final int FAN_OUT = 1 << BITS_PER_DEAL;

  private final Path folder;
  private final String excess;
  private final Path path;
  private final BufferedWriter writer;

  /** The excess says what the items of a key are that do not fit the memory. */
  Buckets(Path folder, String excess) throws IOException {
    this.excess = excess;
    this.folder = folder;
    this.path = Files.createTempFile(folder, "rows", ".jsonl");
    this.writer = Files.newBufferedWriter(path);
  }

  void add(String key, JsonNode item) {
    JsonNode line = Scalars.EXACT_JSON.createArrayNode().add(key).add(item);
    try {
      // The hash leads, so that dealing needs no parsing.
      write(Integer.toHexString(key.hashCode() * 0x9E3779B9) + line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each group has its items in the order in which they were added. */
  void forEachGroup(BiConsumer<String, List<JsonNode>> reader) throws IOException {
    drain(0, false, reader);
  }

  /** Of each key, the item that was added last, however many came before it. */
  void forEachLast(Consumer<JsonNode> reader) throws IOException {
    drain(0, true, (_, items) -> reader.accept(items.getLast()));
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

  private void drain(int bitsUsed, boolean lastOnly, BiConsumer<String, List<JsonNode>> reader)
      throws IOException {
    writer.close();
    if (Files.size(path) <= BYTES_IN_MEMORY || bitsUsed >= Integer.SIZE) {
      load(lastOnly).forEach(reader);
      return;
    }
    var smaller = new LinkedHashMap<Integer, Buckets>();
    try (BufferedReader lines = Files.newBufferedReader(path)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int hash = Integer.parseUnsignedInt(line, 0, line.indexOf('['), 16);
        int pick = Integer.rotateLeft(hash, bitsUsed + BITS_PER_DEAL) & (FAN_OUT - 1);
        Buckets bucket = smaller.get(pick);
        if (bucket == null) {
          bucket = new Buckets(folder, excess);
          smaller.put(pick, bucket);
        }
        bucket.write(line);
      }
      for (Buckets bucket : smaller.values()) {
        bucket.drain(bitsUsed + BITS_PER_DEAL, lastOnly, reader);
      }
    } finally {
      for (Buckets bucket : smaller.values()) {
        bucket.close();
      }
    }
  }

  private Map<String, List<JsonNode>> load(boolean lastOnly) throws IOException {
    var groups = new LinkedHashMap<String, List<JsonNode>>();
    long characters = 0;
    try (BufferedReader lines = Files.newBufferedReader(path)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode it = Scalars.EXACT_JSON.readTree(line.substring(line.indexOf('[')));
        String key = it.get(0).stringValue();
        List<JsonNode> group = groups.computeIfAbsent(key, _ -> new ArrayList<>());
        if (lastOnly) {
          group.clear();
        } else {
          characters += line.length();
        }
        if (characters > Limits.ROW_CHARACTERS) {
          throw new Unreadable("the rows with the key " + BadValue.quote(key) + " are " + excess);
        }
        group.add(it.get(1));
      }
    }
    return groups;
  }
}
