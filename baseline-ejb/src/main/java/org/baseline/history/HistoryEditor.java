package org.baseline.history;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Refusal;

/** Reads, writes and deletes historic records directly, without the entities' own values. */
@ApplicationScoped
@Transactional
class HistoryEditor {
  /**
   * Each entity's records, oldest first.
   *
   * @param truncated the entities that have more records in the span than the limit
   */
  record Extract(Map<String, List<HistoricRecord>> records, int limit, List<String> truncated) {}

  @Inject HistoryRepository repository;
  @Inject HistoryRecorder recorder;
  @Inject Subjects subjects;

  Extract read(UUID organizationId, List<String> entityIds, Span span) {
    requireAll(entityIds, subjects.find(organizationId, entityIds));
    int limit = recorder.limit();
    var records = new LinkedHashMap<String, List<HistoricRecord>>();
    entityIds.forEach(id -> records.put(id, new ArrayList<>()));
    var truncated = new ArrayList<String>();
    for (HistoricRecord record :
        repository.within(organizationId, records.keySet(), span, limit + 1L)) {
      List<HistoricRecord> ofEntity = requireNonNull(records.get(record.entityId()));
      if (ofEntity.size() < limit) {
        ofEntity.add(record);
      } else {
        truncated.add(record.entityId());
      }
    }
    return new Extract(records, limit, truncated);
  }

  /** Creates or replaces the records, all of them or none. */
  void write(UUID organizationId, List<RecordDraft> drafts) {
    List<String> entityIds = drafts.stream().map(RecordDraft::entityId).toList();
    Map<String, Subject> found = requireAll(entityIds, subjects.lock(organizationId, entityIds));
    List<HistoricRecord> records =
        drafts.stream()
            .map(draft -> draft.checkedFor(requireNonNull(found.get(draft.entityId()))))
            .toList();
    Entries entries = recorder.prepareFor(organizationId, records);
    records.forEach(record -> entries.replace(List.of(record)));
    recorder.write(organizationId, entries);
  }

  int delete(UUID organizationId, List<String> entityIds, Span span) {
    requireAll(entityIds, subjects.lock(organizationId, entityIds))
        .values()
        .forEach(Subject::requireEditableHistory);
    return repository.delete(organizationId, entityIds, span);
  }

  List<KeyStats> statsOf(UUID organizationId, List<String> entityIds) {
    requireAll(entityIds, subjects.find(organizationId, entityIds));
    return repository.statsOf(organizationId, entityIds);
  }

  List<KeyStats> statsOfType(UUID organizationId, String typeId) {
    subjects.requireType(organizationId, typeId);
    return repository.statsOfType(organizationId, typeId);
  }

  private static Map<String, Subject> requireAll(
      List<String> entityIds, Map<String, Subject> found) {
    for (String id : entityIds) {
      if (!found.containsKey(id)) {
        throw Refusal.notFound("entity", id);
      }
    }
    return found;
  }
}
