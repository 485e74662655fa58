package org.baseline.history;

import static java.util.stream.Collectors.groupingBy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps and reads the history that saving entities leaves. The caller holds the entities' locks.
 */
@ApplicationScoped
public class HistoryRecorder {
  private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

  @Inject HistoryRepository repository;

  private volatile int limit;

  void readLimit(@Observes NodeStarting starting) {
    limit = Setting.HISTORY_LIMIT.positive();
  }

  /** Reads what is needed to judge these records before any is written. */
  public Entries prepareFor(UUID organizationId, List<HistoricRecord> coming) {
    if (coming.isEmpty()) {
      return new Entries(List.of(), Map.of(), limit);
    }
    return new Entries(
        repository.in(
            organizationId, coming.stream().map(HistoricRecord::slot).distinct().toList()),
        repository.counts(
            organizationId, coming.stream().map(HistoricRecord::entityId).distinct().toList()),
        limit);
  }

  public void write(UUID organizationId, Entries entries) {
    if (!entries.changed().isEmpty()) {
      repository.put(organizationId, entries.changed());
    }
  }

  /** The limit does not apply: the parties have signed the record, so it cannot be turned away. */
  public void keepAgreed(UUID organizationId, String entityId, ObjectNode document) {
    Instant proposedAt = Provenance.of(document).orElseThrow().proposedAt();
    var slot = new HistoricRecord.Slot(entityId, Provenance.HISTORIC_KEY, proposedAt);
    repository.put(organizationId, List.of(new HistoricRecord(slot, document)));
  }

  /** Of baselined entities; oldest first. */
  public List<FirstRecord> firstRecords(UUID organizationId, List<String> entityIds) {
    return entityIds.isEmpty()
        ? List.of()
        : repository.firstOfEachInstance(organizationId, entityIds);
  }

  public Optional<HistoricRecord> agreedIn(UUID organizationId, UUID executionId) {
    return repository.ofExecution(organizationId, executionId);
  }

  /**
   * Takes an overturned record out, since it was at no time what the parties have now agreed. Gives
   * the entity's latest record that still stands.
   */
  public Optional<HistoricRecord> removeAgreed(
      UUID organizationId, String entityId, UUID executionId) {
    repository.deleteOfExecution(organizationId, executionId);
    var series = new HistoryRepository.Series(entityId, Provenance.HISTORIC_KEY);
    return repository.latest(organizationId, List.of(series), END_OF_TIME).stream().findFirst();
  }

  /** Gives the entity whose history holds that execution's record, if any does. */
  public Optional<String> followStatus(UUID organizationId, UUID executionId, String status) {
    return repository.setStatus(organizationId, executionId, status);
  }

  /** By entity, the latest record of each historic key that is not after the point. One query. */
  public Map<String, List<HistoricRecord>> inForce(
      UUID organizationId, List<Subject> subjects, Instant point) {
    List<HistoryRepository.Series> wanted =
        subjects.stream()
            .flatMap(
                subject ->
                    subject.historicKeys().stream()
                        .map(key -> new HistoryRepository.Series(subject.id(), key)))
            .toList();
    return repository.latest(organizationId, wanted, point).stream()
        .collect(groupingBy(HistoricRecord::entityId));
  }

  int limit() {
    return limit;
  }
}
