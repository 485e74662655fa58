package org.baseline.entity;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.baseline.platform.JsonSpool;
import tools.jackson.databind.node.ObjectNode;

/** Entities on their way into a file. They wait on disk, so a table knows its columns in time. */
final class Export implements Closeable {
  private final JsonSpool spool;
  private final CsvTable table;

  private Export(JsonSpool spool, CsvTable table) {
    this.spool = spool;
    this.table = table;
  }

  /** The source hands each entity to the consumer that it is given. */
  static Export of(CsvTable table, Consumer<Consumer<ObjectNode>> source) {
    return JsonSpool.fill(
        spool -> {
          source.accept(
              entity -> {
                table.makeRoomFor(entity);
                spool.add(entity);
              });
          table.requireLines();
          return new Export(spool, table);
        });
  }

  void writeCsv(OutputStream out) throws IOException {
    table.write(spool.items(ObjectNode.class), out);
  }

  void writeGeoJson(OutputStream out) throws IOException {
    GeoJson.write(spool.items(ObjectNode.class), out);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
