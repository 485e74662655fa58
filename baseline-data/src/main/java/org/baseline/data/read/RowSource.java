package org.baseline.data.read;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The rows of a file in one format. It can be read any number of times. */
interface RowSource {
  void read(Consumer<Row> reader) throws IOException;

  /** The columns that are known before any row is read. */
  default List<String> header() {
    return List.of();
  }

  /** For each name that several columns have, in lower case, why it cannot be read. */
  default Map<String, String> twins() {
    return Map.of();
  }

  /** Known once the rows have been read. */
  default List<Omission> omissions() {
    return List.of();
  }

  /** Whether the format makes 1.234 a fraction when nothing else in the file speaks against it. */
  default boolean favoursDecimalPoint() {
    return true;
  }
}
