package org.baseline.zk.record;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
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

  /** Whether the record has left out a field that a rule may ask about with {@code has}. */
  public boolean lacks(Field field) {
    return new Value.Flag(false).equals(values.get(ImpliedFields.presenceOf(field).name()));
  }

  public Row at(Instant time) {
    var dated = new HashMap<>(values);
    dated.put(ImpliedFields.TIME.name(), new Value.Amount(Times.secondsOf(time)));
    return new Row(dated);
  }

  /** The most items in any of the model's lists, at any depth. */
  public int longestList(Model model) {
    int longest = 0;
    for (Field field : model.fields()) {
      if (field.kind() == FieldType.LIST) {
        longest = Math.max(longest, items(field).size());
        for (Row item : items(field)) {
          longest = Math.max(longest, item.longestList(field.items()));
        }
      }
    }
    return longest;
  }

  public List<Row> items(Field list) {
    return ((Value.Items) get(list)).rows();
  }
}
