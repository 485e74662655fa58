package org.baseline.zk.process;

import static org.baseline.zk.rules.ProcessScope.KEY;
import static org.baseline.zk.rules.ProcessScope.VALUE;

import java.math.RoundingMode;
import java.util.List;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Times;
import org.baseline.zk.record.Value;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Something that an instance remembers. To circuits and rules it is a record with one field.
 *
 * @param value has the entry's name, and describes one value
 * @param maxItems how many keys it may have; null for an entry that is one value
 */
public record LedgerEntry(Field value, @Nullable Integer maxItems) {
  public String name() {
    return value.name();
  }

  public boolean isByKey() {
    return maxItems != null;
  }

  /**
   * As users see it: the value, or an object with a value for each key.
   *
   * @param ledger that of the latest record which wrote the entry, or null if none has
   */
  public JsonNode shown(@Nullable JsonNode ledger) {
    if (!isByKey()) {
      return ledger == null ? jsonOf(Row.ZEROS.get(value)) : ledger.path(name());
    }
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    if (ledger != null) {
      ledger
          .path(name())
          .forEach(item -> values.set(item.path(KEY).stringValue(), item.path(VALUE)));
    }
    return values;
  }

  Field field() {
    return isByKey()
        ? new Field(
            name(),
            "list",
            true,
            null,
            maxItems,
            List.of(keyField(), valueField()),
            KEY,
            null,
            null,
            null)
        : value.asRequired(name());
  }

  Model model() {
    return new Model(List.of(field()));
  }

  static Field keyField() {
    return Field.of(KEY, "string");
  }

  Field valueField() {
    return value.asRequired(isByKey() ? VALUE : name());
  }

  /** A date that is not a midnight comes out as a time, which the entry's model then refuses. */
  JsonNode jsonOf(Value one) {
    JsonNodeFactory json = JsonNodeFactory.instance;
    return switch (one) {
      case Value.Amount(var seconds) when value.kind() == FieldType.DATETIME ->
          json.stringNode(Times.textOf(seconds));
      case Value.Amount(var seconds) when value.kind() == FieldType.DATE ->
          json.stringNode(Times.textOf(seconds).replace("T00:00:00Z", ""));
      case Value.Amount(var amount) ->
          json.numberNode(amount.setScale(value.decimals(), RoundingMode.UNNECESSARY));
      case Value.Text(var text) -> json.stringNode(text);
      case Value.Flag(var flag) -> json.booleanNode(flag);
      case Value.Items _ ->
          throw new IllegalArgumentException("a value in the ledger is never a list");
    };
  }
}
