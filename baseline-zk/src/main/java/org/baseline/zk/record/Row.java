package org.baseline.zk.record;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The values that rules read in a record, or in one item of a list. */
public record Row(Map<String, Value> values) {
  /** Fills the unused slots of a list, and stands for {@code previous} before the first record. */
  public static final Row ZEROS = new Row(Map.of());

  public Value get(Field field) {
    Value value = values.get(field.name());
    if (value != null) {
      return value;
    }
    return switch (field.kind()) {
      case INTEGER, DECIMAL, DATE, DATETIME -> new Value.Amount(BigDecimal.ZERO);
      case STRING -> new Value.Text("");
      case BOOLEAN -> new Value.Flag(false);
      case LIST -> new Value.Items(List.of());
      case OPAQUE -> throw new IllegalArgumentException(field.name() + " cannot be read");
    };
  }

  public List<Row> items(Field list) {
    return ((Value.Items) get(list)).rows();
  }
}
