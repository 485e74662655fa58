package org.baseline.entity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Consumer;
import org.baseline.attribute.Attribute;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * Entities on their way into a file. They wait on disk, so that neither memory nor a database
 * transaction is held while a slow client reads, and a table knows its columns before its first
 * row.
 */
final class Export implements Closeable {
  private final FileChannel spool;
  private final CsvTable table;

  private Export(FileChannel spool, CsvTable table) {
    this.spool = spool;
    this.table = table;
  }

  /** The source hands each entity to the consumer that it is given. */
  static Export of(Collection<Attribute> declared, Consumer<Consumer<ObjectNode>> source) {
    try {
      var export =
          new Export(
              FileChannel.open(
                  Files.createTempFile("baseline-export", null), READ, WRITE, DELETE_ON_CLOSE),
              new CsvTable(declared));
      try {
        source.accept(export::add);
      } catch (RuntimeException e) {
        export.close();
        throw e;
      }
      return export;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void writeCsv(OutputStream out) throws IOException {
    table.write(entities(), out);
  }

  void writeGeoJson(OutputStream out) throws IOException {
    GeoJson.write(entities(), out);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private void add(ObjectNode entity) {
    table.makeRoomFor(entity);
    ByteBuffer line = UTF_8.encode(Json.write(entity) + "\n");
    try {
      while (line.hasRemaining()) {
        spool.write(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Iterator<ObjectNode> entities() throws IOException {
    return new BufferedReader(Channels.newReader(spool.position(0), UTF_8))
        .lines()
        .map(line -> Json.read(line, ObjectNode.class))
        .iterator();
  }
}
