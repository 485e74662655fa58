package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.history.HistoryRecorder;
import org.baseline.history.Provenance;
import org.baseline.workflow.query.AgreedRecords;

/**
 * Finds the entity that a record is a version of, among the {@link Namesakes} of its id. A record
 * of format 2 has none, since its issuer is part of its key.
 */
@ApplicationScoped
class BaselinedEntityFinder {
  @Inject EntityRepository entities;
  @Inject HistoryRecorder history;
  @Inject AgreedRecords agreedRecords;

  Optional<StoredEntity> in(UUID organizationId, UUID recordKey, UUID instanceId) {
    return find(organizationId, recordKey, instanceId, namesakes -> namesakes.in(instanceId));
  }

  Optional<StoredEntity> continuedBy(EntityType type, Binding binding, Provenance record) {
    UUID organizationId = type.organizationId();
    if (record.issuer() != null) {
      return entities.withRecordKey(organizationId, type.keyOf(record)).stream().findFirst();
    }
    return find(
        organizationId,
        type.keyOf(record),
        record.instanceId(),
        namesakes ->
            namesakes.continuedBy(
                record,
                instanceId ->
                    agreedRecords.audienceOf(organizationId, instanceId, binding.recordType())));
  }

  /** Reads no history in the usual case, that an entity's latest record is of this instance. */
  private Optional<StoredEntity> find(
      UUID organizationId,
      UUID recordKey,
      UUID instanceId,
      Function<Namesakes, Optional<String>> choice) {
    List<StoredEntity> all = entities.withRecordKey(organizationId, recordKey);
    return all.stream()
        .filter(entity -> entity.instanceId().equals(instanceId))
        .findFirst()
        .or(
            () ->
                choice
                    .apply(
                        new Namesakes(
                            history.firstRecords(
                                organizationId, all.stream().map(StoredEntity::id).toList())))
                    .flatMap(
                        id -> all.stream().filter(entity -> entity.id().equals(id)).findFirst()));
  }
}
