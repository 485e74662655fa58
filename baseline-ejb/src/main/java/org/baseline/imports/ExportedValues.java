package org.baseline.imports;

import java.util.List;
import java.util.Optional;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.attribute.Geometries;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Scalars;
import org.baseline.data.value.SpreadsheetText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Gives a record from an export back what a table cannot say: whether an empty cell was no value or
 * an empty one, and whether 5 was a number, where the schema does not tell.
 */
record ExportedValues(DataSchema schema) {
  /** Changes the record in place. The entity is the one that it updates, or a missing node. */
  void restore(ObjectNode record, JsonNode entity) {
    restore(record, entity, AttributePath.of(), entity.isObject());
  }

  private void restore(ObjectNode record, JsonNode stored, AttributePath at, boolean updates) {
    for (String name : List.copyOf(record.propertyNames())) {
      JsonNode value = record.path(name);
      JsonNode was = stored.path(name);
      if (value instanceof ObjectNode members && !Geometries.looksLikeOne(members)) {
        boolean hadMembers = !members.isEmpty();
        restore(members, was, at.child(name), updates);
        // Empty cells under a structure that the entity lacks must not make one.
        if (hadMembers && !was.isObject() && members.valueStream().allMatch(JsonNode::isNull)) {
          leaveOut(record, name, updates);
        }
      } else if (updates && isEmpty(value) && isEmpty(was)) {
        record.remove(name);
      } else if (was.isString()
          && SpreadsheetText.jsonIn(was.stringValue()).equals(Optional.of(value))) {
        record.set(name, was);
      } else if (value.isString() && schema.at(at.child(name)).isEmpty()) {
        record.set(name, ofSameKind(was, value));
      }
    }
  }

  /** A new entity starts with its type's values, which only a null takes away. */
  private static void leaveOut(ObjectNode record, String name, boolean updates) {
    if (updates) {
      record.remove(name);
    } else {
      record.putNull(name);
    }
  }

  private static boolean isEmpty(JsonNode value) {
    return Scalars.isAbsent(value)
        || (value.isContainer() && value.isEmpty())
        || (value.isString() && value.stringValue().isEmpty());
  }

  private static JsonNode ofSameKind(JsonNode was, JsonNode cell) {
    String text = cell.stringValue();
    if (was.isNumber()) {
      return Decimals.parse(text).map(Decimals::node).orElse(cell);
    }
    return was.isBoolean() && text.matches("(?i)true|false")
        ? BooleanNode.valueOf(Boolean.parseBoolean(text))
        : cell;
  }
}
