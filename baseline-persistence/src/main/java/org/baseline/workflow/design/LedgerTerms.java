package org.baseline.workflow.design;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.record.Field;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a workflow's ledger, as its author wrote it.
 *
 * @param per {@code string} for a value for each key; null for one value
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LedgerTerms(
    @Nullable String type,
    @Nullable String per,
    @Nullable Integer maxItems,
    @Nullable Integer scale,
    @Nullable BigDecimal min,
    @Nullable BigDecimal max) {

  void check(String name) {
    String path = "ledger." + name;
    Refusal.required(path + ".type", type);
    if (per != null && !per.equals("string")) {
      throw Refusal.invalid(path + ".per", path + ".per can only be string");
    }
    if ((per == null) != (maxItems == null)) {
      throw Refusal.invalid(path, path + " needs both per and max_items, or neither");
    }
  }

  LedgerEntry entry(String name) {
    check(name);
    return new LedgerEntry(
        new Field(name, requireNonNull(type), true, scale, null, List.of(), null, min, max, null),
        maxItems);
  }
}
