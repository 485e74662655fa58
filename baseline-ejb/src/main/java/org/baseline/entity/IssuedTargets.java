package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.attribute.MergePatch;
import org.baseline.history.Provenance;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;
import org.baseline.workflow.query.AgreedRecords;
import org.jspecify.annotations.Nullable;

/** Works out what a save is about in format 2, where an entity is known by its issuer and id. */
@ApplicationScoped
class IssuedTargets {
  @Inject EntityRepository entities;
  @Inject EntityProposalRepository proposals;
  @Inject AgreedRecords agreedRecords;
  @Inject RecordRouter router;
  @Inject Workgroups workgroups;

  /** For a save that names a stored entity. Empty if that is of format 1. */
  Optional<ProposalTarget> known(
      EntityType type, Binding binding, EntityDraft draft, Provenance known) {
    if (known.issuer() == null) {
      return Optional.empty();
    }
    UUID organizationId = type.organizationId();
    UUID instanceId = known.instanceId();
    Numbering numbering =
        agreedRecords
            .numberingIn(
                organizationId,
                agreedRecords.workflowOf(organizationId, instanceId),
                binding.recordType())
            .orElseThrow();
    // In this order, one that is agreed meanwhile is seen twice, which is harmless, and not missed.
    List<EntityProposal> open = proposals.open(organizationId, type.keyOf(known));
    // The draft's parties are passed over, since they come back with whatever was read.
    return Optional.of(
        new ProposalTarget(
            binding,
            known.recordId(),
            entities.find(organizationId, draft.id()),
            open,
            instanceId,
            OpeningTerms.NONE,
            identityIn(type, binding, numbering, instanceId)));
  }

  /** For one that goes by its keys. Empty if its record would go to a workflow of format 1. */
  Optional<ProposalTarget> named(
      EntityType type, Binding binding, EntityDraft draft, MappingModel model) {
    UUID organizationId = type.organizationId();
    String recordType = binding.recordType();
    Optional<Numbering> latest =
        agreedRecords.latestNumbering(organizationId, binding.workgroupId(), recordType);
    if (latest.isEmpty()) {
      return Optional.empty();
    }
    String id =
        model
            .businessIdOf(draft.patch())
            .or(() -> latest.get().idIn(draft.patch()))
            .orElse(draft.id());
    Optional<RecordRouter.Place> place =
        router.placeOf(
            organizationId,
            new InboundRecord(
                id,
                recordType,
                MergePatch.combine(type.defaults(), draft.patch()),
                draft.placement().instanceId(),
                null,
                binding.workgroupId(),
                draft.placement().workflowId(),
                List.of(),
                draft.opening(),
                null));
    UUID instanceId = place.map(RecordRouter.Place::instanceId).orElse(null);
    return (place.isEmpty()
            ? latest
            : agreedRecords.numberingIn(organizationId, place.get().workflowId(), recordType))
        .map(
            numbering ->
                targetIn(
                    instanceId,
                    type,
                    binding,
                    draft,
                    identityIn(type, binding, numbering, instanceId)));
  }

  private ProposalTarget targetIn(
      @Nullable UUID instanceId,
      EntityType type,
      Binding binding,
      EntityDraft draft,
      ProposalTarget.ByIssuer identity) {
    Optional<String> recordId = recordIdOf(draft, identity.numbering(), instanceId);
    Optional<UUID> key = recordId.map(id -> type.keyOf(identity.issuer(), id));
    List<EntityProposal> open =
        key.map(it -> proposals.open(type.organizationId(), it)).orElse(List.of());
    Optional<StoredEntity> stored =
        key.flatMap(it -> entities.withRecordKey(type.organizationId(), it).stream().findFirst());
    UUID home =
        stored
            .map(StoredEntity::instanceId)
            .or(() -> open.stream().map(EntityProposal::instanceId).findFirst())
            .orElse(instanceId);
    String id = recordId.orElse(draft.id());
    if (instanceId != null && !instanceId.equals(home)) {
      throw Refusal.conflict(
          "there is a record of type %s with the id %s already, in instance %s"
              .formatted(binding.recordType(), id, home));
    }
    return new ProposalTarget(binding, id, stored, open, home, draft.opening(), identity);
  }

  /** Empty where the id will only be known once the record is queued. */
  private static Optional<String> recordIdOf(
      EntityDraft draft, Numbering numbering, @Nullable UUID instanceId) {
    Optional<String> inRecord = numbering.idIn(draft.patch());
    if (!draft.idGiven()) {
      return numbering.kind() == Numbering.Kind.BY_INSTANCE
          ? inRecord.or(() -> Optional.ofNullable(instanceId).map(UUID::toString))
          : inRecord;
    }
    if (numbering.kind() == Numbering.Kind.EACH_ALONE || numbering.keyFields().isEmpty()) {
      throw Refusal.invalid(
          EntityDraft.ID,
          "there is no entity %s, and a new one of this type has no number of its own: leave %s out"
              .formatted(draft.id(), EntityDraft.ID));
    }
    if (inRecord.isPresent() && !inRecord.get().equals(draft.id())) {
      throw EntityDraft.idMustBe(inRecord.get());
    }
    return Optional.of(draft.id());
  }

  private ProposalTarget.ByIssuer identityIn(
      EntityType type, Binding binding, Numbering numbering, @Nullable UUID instanceId) {
    Address self = workgroups.get(type.organizationId(), binding.workgroupId()).ownAddress();
    Address opener =
        instanceId == null ? self : agreedRecords.openerOf(type.organizationId(), instanceId);
    return new ProposalTarget.ByIssuer(numbering, numbering.issuerAmong(opener, self));
  }
}
