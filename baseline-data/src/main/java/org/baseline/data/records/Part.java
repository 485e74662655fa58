package org.baseline.data.records;

import org.baseline.data.read.Row;
import tools.jackson.databind.node.ObjectNode;

/**
 * A row that goes into a record.
 *
 * @param file its file's place among those of the import
 * @param number its place among the file's rows, since a line of JSON may hold many
 */
record Part(int file, long number, Row row) {
  ObjectNode values() {
    return row.values();
  }
}
