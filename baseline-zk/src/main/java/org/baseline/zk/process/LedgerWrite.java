package org.baseline.zk.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.Posting;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Records;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * What one step does to one entry. Keys are never removed, and new ones go at the end.
 *
 * @param record the entry's number, as in {@link ProcessScope}
 * @param adds or else it sets
 */
record LedgerWrite(int record, LedgerEntry entry, boolean adds, Posting posting) {
  /** The entry's new value, as its model has it. That model may not allow it: see the breaches. */
  JsonNode applied(Records<Row> records, Consumer<Breach> breaches) {
    Row before = records.latest().apply(record);
    var values = new LinkedHashMap<@Nullable String, Value>();
    if (entry.isByKey()) {
      before
          .items(entry.field())
          .forEach(
              item ->
                  values.put(
                      ((Value.Text) item.get(LedgerEntry.keyField())).text(),
                      item.get(entry.valueField())));
    } else {
      values.put(null, before.get(entry.field()));
    }
    posting
        .lines(records, breaches)
        .forEach(line -> values.merge(line.key(), line.value(), this::merged));
    if (entry.isByKey() && values.size() > entry.field().capacity()) {
      breaches.accept(
          new Breach(
              posting.text(),
              "ledger.%s would have %d keys, and its max_items is %d"
                  .formatted(entry.name(), values.size(), entry.field().capacity())));
    }
    ArrayNode items = JsonNodeFactory.instance.arrayNode();
    values.forEach(
        (key, value) ->
            items
                .addObject()
                .put(ProcessScope.KEY, key)
                .set(ProcessScope.VALUE, allowed(key, value, breaches)));
    return entry.isByKey() ? items : items.path(0).path(ProcessScope.VALUE);
  }

  private Value merged(Value before, Value posted) {
    return adds
        ? new Value.Amount(((Value.Amount) before).amount().add(((Value.Amount) posted).amount()))
        : posted;
  }

  private JsonNode allowed(@Nullable String key, Value value, Consumer<Breach> breaches) {
    String label = "ledger." + entry.name() + (key == null ? "" : "[\"" + key + "\"]");
    Model model = new Model(List.of(entry.value().asRequired(label)));
    JsonNode json = entry.jsonOf(value);
    new RecordCheck(model, model, JsonNodeFactory.instance.objectNode().set(label, json))
        .violations()
        .forEach(
            violation ->
                breaches.accept(
                    new Breach(
                        posting.text(),
                        "After this step, " + violation.message(),
                        null,
                        null,
                        key)));
    return json;
  }
}
