package org.baseline.entity;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.history.FirstRecord;
import org.baseline.history.Provenance;
import org.baseline.workflow.query.AgreedRecords;

/**
 * The entities of one type whose records bear the same id. An id is only unique for whoever issued
 * it: two suppliers may both send an invoice 2026-001.
 *
 * @param firsts the first record that each instance gave to each of them, oldest first
 */
record Namesakes(List<FirstRecord> firsts) {
  /** Within an instance an id is one entity, whichever party changes it. */
  Optional<String> in(UUID instanceId) {
    return firsts.stream()
        .filter(first -> first.provenance().instanceId().equals(instanceId))
        .map(FirstRecord::entityId)
        .findFirst();
  }

  /**
   * The entity of which the record is a new version: its instance's, or else one that its proposer
   * issued to the same audience.
   */
  Optional<String> continuedBy(
      Provenance record, Function<UUID, AgreedRecords.Audience> audienceOfInstance) {
    return in(record.instanceId())
        .or(
            () ->
                issues().stream()
                    .filter(issue -> issue.provenance().proposer().equals(record.proposer()))
                    .filter(
                        issue ->
                            audienceOfInstance
                                .apply(issue.provenance().instanceId())
                                .equals(audienceOfInstance.apply(record.instanceId())))
                    .map(FirstRecord::entityId)
                    .findFirst());
  }

  /** Each entity's very first record. */
  private Collection<FirstRecord> issues() {
    var issues = new LinkedHashMap<String, FirstRecord>();
    firsts.forEach(first -> issues.putIfAbsent(first.entityId(), first));
    return issues.values();
  }
}
