package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.baseline.history.Provenance;
import org.baseline.mapping.MappingModel;
import org.baseline.workflow.query.AgreedRecords;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Release 0.1.0 filed an entity under its key as the record spelled it ("007" for 7), or under what
 * its sender called it. Such an entity keeps that id, and later records must still find it.
 */
@ApplicationScoped
class StoredRecordIds {
  /** By the entity type's id and its step's. A deployed step's model never changes. */
  private final Map<Map.Entry<UUID, UUID>, MappingModel> models = new ConcurrentHashMap<>();

  @Inject EntityRepository entities;
  @Inject AgreedRecords agreedRecords;

  /** The id of the entity that this record belongs to: its business id, but for such an entity. */
  String of(
      EntityType type,
      Binding binding,
      String businessId,
      JsonNode record,
      @Nullable UUID instanceId) {
    MappingModel model = modelOf(type, binding);
    if (!model.hasTypedKey() || !model.businessIdOf(record).equals(Optional.of(businessId))) {
      return businessId;
    }
    Stream<String> spellings =
        Stream.concat(
            Stream.of(businessId), model.keyIn(record).flatMap(JsonNode::stringValueOpt).stream());
    // The instance comes first, since another issuer's entity may have the business id by now.
    return Optional.ofNullable(instanceId)
        .flatMap(id -> inInstance(type, model, id, businessId))
        .or(() -> spellings.filter(spelled -> isStored(type, spelled)).findFirst())
        .orElse(businessId);
  }

  private Optional<String> inInstance(
      EntityType type, MappingModel model, UUID instanceId, String businessId) {
    return entities
        .latestIn(type, instanceId)
        .flatMap(StoredEntity::provenance)
        .filter(
            earlier ->
                earlier.recordId().equals(businessId)
                    || model
                        .businessIdOf(
                            agreedRecords.contentOf(type.organizationId(), earlier.executionId()))
                        .equals(Optional.of(businessId)))
        .map(Provenance::recordId);
  }

  private boolean isStored(EntityType type, String recordId) {
    return !entities.withRecordKey(type.organizationId(), type.keyOf(recordId)).isEmpty();
  }

  private MappingModel modelOf(EntityType type, Binding binding) {
    UUID step = binding.workstepId();
    return models.computeIfAbsent(
        Map.entry(type.id(), step),
        _ -> agreedRecords.modelOf(type.organizationId(), step).orElseThrow().model());
  }
}
