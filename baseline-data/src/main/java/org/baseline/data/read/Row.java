package org.baseline.data.read;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * One row of a file.
 *
 * @param line where it begins, counted from 1
 * @param fault why its values cannot be trusted; they are then the best that could be read
 * @param cellFaults by column, if the fault lies in single cells and the others can be trusted
 */
public record Row(
    long line, ObjectNode values, @Nullable String fault, Map<String, String> cellFaults) {
  public Row(long line, ObjectNode values, @Nullable String fault) {
    this(line, values, fault, Map.of());
  }

  /** Whether its values may stand in other columns than their own. */
  public boolean isMisshapen() {
    return fault != null && cellFaults.isEmpty();
  }

  /** The row for someone who reads only some columns, and to whom the others are no fault. */
  public Row readIn(Predicate<String> columns) {
    if (cellFaults.isEmpty()) {
      return this;
    }
    return cellFaults.entrySet().stream()
        .filter(cell -> columns.test(cell.getKey()))
        .findFirst()
        .map(cell -> new Row(line, values, cell.getValue(), cellFaults))
        .orElseGet(() -> new Row(line, values, null));
  }
}
