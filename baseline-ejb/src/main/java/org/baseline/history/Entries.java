package org.baseline.history;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baseline.attribute.MergePatch;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Historic records on their way to the database, counted against each entity's limit. */
public final class Entries {
  private final Map<HistoricRecord.Slot, HistoricRecord> known = new HashMap<>();
  private final Map<HistoricRecord.Slot, HistoricRecord> changed = new LinkedHashMap<>();
  private final Map<String, Integer> counts;
  private final int limit;

  Entries(List<HistoricRecord> stored, Map<String, Integer> counts, int limit) {
    stored.forEach(record -> known.put(record.slot(), record));
    this.counts = new HashMap<>(counts);
    this.limit = limit;
  }

  /**
   * Merges one entity's records into those of the same moments, all of them or none.
   *
   * @return whether anything changes
   */
  public boolean merge(List<HistoricRecord> records) {
    return replace(records.stream().map(this::merged).toList());
  }

  /** The record as it will be stored. */
  public HistoricRecord at(HistoricRecord.Slot slot) {
    return requireNonNull(known.get(slot));
  }

  boolean replace(List<HistoricRecord> records) {
    int added = (int) records.stream().filter(record -> !known.containsKey(record.slot())).count();
    if (added > 0) {
      count(records.getFirst().entityId(), added);
    }
    boolean changes = false;
    for (HistoricRecord record : records) {
      HistoricRecord before = known.put(record.slot(), record);
      if (before == null || !MergePatch.same(before.data(), record.data())) {
        changed.put(record.slot(), record);
        changes = true;
      }
    }
    return changes;
  }

  Collection<HistoricRecord> changed() {
    return changed.values();
  }

  private HistoricRecord merged(HistoricRecord record) {
    HistoricRecord before = known.get(record.slot());
    return before == null
        ? record
        : new HistoricRecord(record.slot(), MergePatch.combine(before.data(), record.data()));
  }

  private void count(String entityId, int added) {
    int count = counts.getOrDefault(entityId, 0) + added;
    if (count > limit) {
      throw Refusal.conflict(
          "entity %s would pass the limit of %d historic records: delete some, or raise the setting %s"
              .formatted(entityId, limit, Setting.HISTORY_LIMIT.key()));
    }
    counts.put(entityId, count);
  }
}
