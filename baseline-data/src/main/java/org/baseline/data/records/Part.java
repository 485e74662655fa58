package org.baseline.data.records;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.baseline.data.read.Row;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A row that goes into a record.
 *
 * @param file its file's place among those of the import
 * @param number its place among the file's rows, since a line of JSON may hold many; 0 if it only
 *     warns of a row
 */
record Part(int file, long number, Row row) {
  /** Numbers the rows of the file that is at this place. */
  static Consumer<Row> numbering(int file, Consumer<Part> parts) {
    var number = new AtomicLong();
    return row -> parts.accept(new Part(file, number.incrementAndGet(), row));
  }

  /** Undoes {@link #toJson}. */
  static Part of(JsonNode json) {
    var row =
        new Row(json.get(2).longValue(), json.get(4).asObject(), json.get(3).stringValue(null));
    return new Part(json.get(0).intValue(), json.get(1).longValue(), row);
  }

  JsonNode toJson() {
    return values()
        .arrayNode()
        .add(file)
        .add(number)
        .add(row.line())
        .add(row.fault())
        .add(values());
  }

  Part copy() {
    return new Part(
        file, number, new Row(row.line(), values().deepCopy(), row.fault(), row.cellFaults()));
  }

  /** Keeps a record from going without this row, which may be one of its lines. */
  Part asWarningFor(List<String> key) {
    String fault =
        "this may be a line of %s, which is therefore refused too"
            .formatted(BadValue.quote(String.join(" ", key)));
    return new Part(file, 0, new Row(row.line(), values().objectNode(), fault));
  }

  boolean isRow() {
    return number > 0;
  }

  boolean isEmptyAt(String column) {
    JsonNode cell = valueAt(column);
    return !cell.isContainer() && Scalars.text(cell).isBlank();
  }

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
