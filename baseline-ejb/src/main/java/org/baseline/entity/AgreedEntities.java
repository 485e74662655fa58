package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.attribute.Storable;
import org.baseline.history.HistoricRecord;
import org.baseline.history.HistoryRecorder;
import org.baseline.history.Provenance;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.ExecutionChanged;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordLabel;
import org.baseline.workflow.query.AgreedRecord;
import org.baseline.workflow.query.RecordReleased;
import org.baseline.workflow.query.RecordRetracted;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps bound types' entities in step with what is agreed, in the agreeing transaction. It writes
 * past the schema and the history's limit, and never proposes, so nothing echoes back. Times come
 * from the record alone, so every party's node ends up with the same.
 */
@ApplicationScoped
class AgreedEntities {

  @Inject EntityTypeRepository types;
  @Inject EntityRepository entities;
  @Inject EntityProposalRepository proposals;
  @Inject OverturnedEntities overturned;
  @Inject StoredRecordIds storedIds;
  @Inject BaselinedEntityFinder finder;
  @Inject EntityLocks locks;
  @Inject Transactions transactions;
  @Inject HistoryRecorder recorder;

  void onReleased(@Observes RecordReleased released) {
    RecordAgreed event = released.record();
    // A type that is being bound either finds this record in its replay, or is found here.
    if (!holdTypes(event.organizationId())) {
      return;
    }
    Optional<EntityType> type =
        types.boundTo(event.organizationId(), event.workgroupId(), event.type());
    if (type.isPresent()) {
      var record =
          new AgreedRecord(
              event.instanceId(),
              event.executionId(),
              event.businessId(),
              event.record(),
              event.commitment(),
              event.proposer(),
              event.proposedAt(),
              released.status(),
              event.label());
      Binding binding = type.get().bindingIn(event.workgroupId()).orElseThrow();
      locks.writeAgreed(type.get().keyOf(provenanceOf(type.get(), binding, record)));
      keep(type.get(), binding, record);
    }
  }

  void onRetracted(@Observes RecordRetracted event) {
    RecordAgreed record = event.record();
    UUID organizationId = record.organizationId();
    locks.holdDefinitions(organizationId);
    recorder
        .agreedIn(organizationId, record.executionId())
        .ifPresent(
            kept ->
                takeBack(
                    types
                        .boundTo(organizationId, record.workgroupId(), record.type())
                        .orElseThrow(),
                    kept));
  }

  private void takeBack(EntityType type, HistoricRecord record) {
    UUID organizationId = type.organizationId();
    String id = record.entityId();
    Provenance provenance = Provenance.of(record.data()).orElseThrow();
    locks.writeAgreed(type.keyOf(provenance));
    Optional<ObjectNode> standing =
        recorder
            .removeAgreed(organizationId, id, provenance.executionId())
            .map(HistoricRecord::data);
    if (standing.isPresent()) {
      entities.putAgreed(type, id, standing.get(), Provenance.of(standing.get()).orElseThrow());
      entities.redate(organizationId, id);
    } else {
      overturned.setAside(organizationId, id);
    }
  }

  void onStatus(@Observes ExecutionChanged change) {
    if (change.status().equals(EntityProposal.OPEN)) {
      return;
    }
    UUID organizationId = change.organizationId();
    if (!holdTypes(organizationId)) {
      return;
    }
    proposals.setStatus(organizationId, change.executionId(), change.status(), change.reason());
    recorder
        .followStatus(organizationId, change.executionId(), change.status())
        .ifPresent(
            id -> entities.setStatus(organizationId, id, change.executionId(), change.status()));
  }

  /** Keeps the organization's types as they are, and says whether it has any. */
  private boolean holdTypes(UUID organizationId) {
    return transactions.remembered(
        List.of(EntityType.class, organizationId),
        () -> {
          locks.holdDefinitions(organizationId);
          return types.any(organizationId);
        });
  }

  /** The caller keeps other writers of this record's entity out. */
  void keep(EntityType type, Binding binding, AgreedRecord record) {
    UUID organizationId = type.organizationId();
    Provenance provenance = provenanceOf(type, binding, record);
    Optional<StoredEntity> stored = finder.continuedBy(type, binding, provenance);
    String id = stored.map(StoredEntity::id).orElseGet(() -> create(type, binding, provenance));
    ObjectNode document = AgreedDocument.of(record.content(), provenance);
    recorder.keepAgreed(organizationId, id, document);
    // One issuer may use an id in two instances, and their records reach each node in any order.
    if (stored.flatMap(StoredEntity::provenance).map(provenance::isLaterThan).orElse(true)) {
      entities.putAgreed(type, id, document, provenance);
    } else {
      entities.redate(organizationId, id);
    }
  }

  private Provenance provenanceOf(EntityType type, Binding binding, AgreedRecord record) {
    Optional<RecordLabel> label = Optional.ofNullable(record.label());
    return new Provenance(
        label
            .map(it -> Storable.nearest(it.name().id()))
            .orElseGet(() -> recordIdOf(type, binding, record)),
        record.instanceId(),
        record.executionId(),
        record.commitment(),
        record.status(),
        record.proposer(),
        record.proposedAt(),
        label.map(it -> it.name().issuer()).orElse(null),
        label.map(RecordLabel::instanceKey).map(Storable::nearest).orElse(null),
        label.map(RecordLabel::parties).orElse(null));
  }

  /** In format 1, a record with no id of its own is a new version of its instance's entity. */
  private String recordIdOf(EntityType type, Binding binding, AgreedRecord record) {
    return Optional.ofNullable(record.businessId())
        .map(id -> storedIds.of(type, binding, id, record.content(), record.instanceId()))
        .map(Storable::nearest)
        .or(
            () ->
                entities
                    .latestIn(type, record.instanceId())
                    .flatMap(StoredEntity::provenance)
                    .map(Provenance::recordId))
        .orElse(record.instanceId().toString());
  }

  private String create(EntityType type, Binding binding, Provenance provenance) {
    UUID key = type.keyOf(provenance);
    Optional<OverturnedEntities.Kept> kept =
        overturned.take(type.organizationId(), key, provenance.instanceId());
    String id =
        Stream.concat(
                kept.map(OverturnedEntities.Kept::id).stream(),
                AgreedDocument.idsFor(binding, provenance.recordId()))
            .filter(candidate -> entities.claim(type, candidate, key, provenance.proposedAt()))
            .findFirst()
            .orElseThrow();
    proposals.assignTo(type.organizationId(), id, key, provenance.instanceId());
    kept.map(OverturnedEntities.Kept::tags)
        .or(
            () ->
                proposals
                    .find(type.organizationId(), provenance.executionId())
                    .map(EntityProposal::tags))
        .ifPresent(tags -> entities.setTags(type.organizationId(), id, tags));
    return id;
  }
}
