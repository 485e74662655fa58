package org.baseline.data.records;

import java.util.Map;
import org.baseline.data.read.Row;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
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

  /** In any letter case. */
  JsonNode cell(String column) {
    return memberOf(values(), column);
  }

  /** What is no column's name is tried as a path, for JSON and XML. */
  JsonNode valueAt(String column) {
    JsonNode found = cell(column);
    if (found.isMissingNode()) {
      found = values();
      for (String name : column.split("/", -1)) {
        found = memberOf(found, name);
      }
    }
    return found;
  }

  private static JsonNode memberOf(JsonNode parent, String name) {
    for (Map.Entry<String, JsonNode> cell : parent.properties()) {
      if (cell.getKey().strip().equalsIgnoreCase(name.strip())) {
        return cell.getValue();
      }
    }
    return MissingNode.getInstance();
  }
}
