package org.baseline.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Function;

/**
 * The items of a long answer. They wait on disk, so that neither memory nor a database transaction
 * is held while a slow client reads.
 */
public final class JsonSpool implements Closeable {
  private final FileChannel file;

  private JsonSpool(FileChannel file) {
    this.file = file;
  }

  /** Gives what the filler makes, which must see to the closing unless it throws. */
  public static <T> T fill(Function<JsonSpool, T> filler) {
    try {
      Path path = Files.createTempFile("baseline-spool", null);
      var spool = new JsonSpool(FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE));
      try {
        return filler.apply(spool);
      } catch (RuntimeException e) {
        spool.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void add(Object item) {
    ByteBuffer line = UTF_8.encode(Json.write(item) + "\n");
    try {
      while (line.hasRemaining()) {
        file.write(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From the first. Nothing may be added afterwards. */
  public <T> Iterator<T> items(Class<T> type) throws IOException {
    return new BufferedReader(Channels.newReader(file.position(0), UTF_8))
        .lines()
        .map(line -> Json.read(line, type))
        .iterator();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
