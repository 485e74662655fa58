package org.baseline.delivery.files;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A system's folder, open for one attempt. A folder within it is named by a relative path. */
interface FileStore extends Closeable {
  /** A longer listing is cut off, and the rest is seen once these are gone. */
  int MOST_LISTED = 10_000;

  /**
   * What is in a folder, other than a folder.
   *
   * @param isPlain false for a link, a pipe and the like, which are never opened
   */
  record Entry(String name, long size, Instant modified, boolean isPlain) {
    boolean hasStateOf(Entry other) {
      return size == other.size && modified.equals(other.modified) && isPlain == other.isPlain;
    }
  }

  /** Makes it, and those above it, unless they are there. */
  void makeFolder(String folder) throws IOException;

  List<Entry> list(String folder) throws IOException;

  Optional<Entry> find(String folder, String name) throws IOException;

  /** Reads so many bytes at most. */
  byte[] read(String folder, String name, int most) throws IOException;

  /** Replaces any file of that name, and returns once the content would outlast a crash. */
  void write(String folder, String name, byte[] content) throws IOException;

  /** In one step. The caller has seen that the new name is free. */
  void move(String folder, String name, String toFolder, String toName) throws IOException;

  void delete(String folder, String name) throws IOException;
}
