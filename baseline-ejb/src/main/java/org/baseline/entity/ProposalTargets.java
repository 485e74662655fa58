package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.history.Provenance;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.query.AgreedRecords;

/** Works out which record a save of a baselined entity is about, and never guesses between two. */
@ApplicationScoped
class ProposalTargets {
  @Inject EntityRepository entities;
  @Inject EntityProposalRepository proposals;
  @Inject AgreedRecords agreedRecords;
  @Inject StoredRecordIds storedIds;
  @Inject IssuedTargets issued;

  ProposalTarget of(EntityType type, EntityDraft draft) {
    UUID organizationId = type.organizationId();
    Optional<Provenance> known =
        entities.find(organizationId, draft.id()).flatMap(StoredEntity::provenance);
    Placement placement =
        known.map(record -> placementOf(organizationId, draft, record)).orElse(draft.placement());
    Binding binding = bindingFor(type, placement);
    MappingModel model =
        agreedRecords.modelOf(organizationId, binding.workstepId()).orElseThrow().model();
    Optional<ProposalTarget> ofFormat2 =
        known.isPresent()
            ? issued.known(type, binding, draft, known.get())
            : issued.named(type, binding, draft, model);
    if (ofFormat2.isPresent()) {
      return ofFormat2.get();
    }
    String recordId =
        known
            .map(Provenance::recordId)
            .orElseGet(
                () ->
                    storedIds.of(
                        type,
                        binding,
                        primaryKeyOf(draft, model),
                        draft.patch(),
                        placement.instanceId()));
    UUID key = type.keyOf(recordId);
    // In this order, one that is agreed meanwhile is seen twice, which is harmless, and not missed.
    List<EntityProposal> open =
        proposals.open(organizationId, key).stream()
            .filter(proposal -> admits(organizationId, placement, proposal.instanceId()))
            .toList();
    List<StoredEntity> stored =
        entities.withRecordKey(organizationId, key).stream()
            .filter(
                entity ->
                    known.isPresent()
                        ? entity.id().equals(draft.id())
                        : admits(organizationId, placement, entity.instanceId()))
            .toList();
    List<UUID> instances =
        Stream.concat(
                stored.stream().map(StoredEntity::instanceId),
                open.stream().map(EntityProposal::instanceId))
            .distinct()
            .toList();
    if (known.isEmpty() && instances.size() > 1) {
      throw Refusal.conflict(
          "the id %s is in use in the instances %s: give the entity's %s, or Bruce/Baseline/InstanceID"
              .formatted(recordId, instances, EntityDraft.ID));
    }
    return new ProposalTarget(
        binding,
        recordId,
        stored.stream().findFirst(),
        open,
        instances.isEmpty() ? placement.instanceId() : instances.getFirst(),
        known.isPresent() ? OpeningTerms.NONE : draft.opening(),
        new ProposalTarget.ByModel(model));
  }

  /** The draft's own InstanceID is passed over, since it comes back with whatever was read. */
  private Placement placementOf(UUID organizationId, EntityDraft draft, Provenance known) {
    if (!admits(organizationId, draft.placement().withoutInstance(), known.instanceId())) {
      throw Refusal.conflict(
          "entity %s belongs to another workflow or workgroup: leave %s out to make a new one"
              .formatted(draft.id(), EntityDraft.ID));
    }
    return new Placement(known.instanceId(), null, null);
  }

  private Binding bindingFor(EntityType type, Placement placement) {
    UUID organizationId = type.organizationId();
    UUID workflowId =
        placement.instanceId() == null
            ? placement.workflowId()
            : agreedRecords.workflowOf(organizationId, placement.instanceId());
    UUID workgroupId =
        workflowId == null
            ? placement.workgroupId()
            : agreedRecords.workgroupOf(organizationId, workflowId);
    if (workgroupId != null) {
      return type.bindingIn(workgroupId)
          .orElseThrow(
              () ->
                  Refusal.invalid(
                      Placement.WORKGROUP,
                      "entity type " + type.code() + " is not bound in workgroup " + workgroupId));
    }
    if (type.bindings().size() > 1) {
      throw Refusal.invalid(
          Placement.WORKGROUP,
          "entity type "
              + type.code()
              + " is bound in several workgroups: name one in "
              + Placement.WORKGROUP);
    }
    return type.bindings().getFirst();
  }

  private boolean admits(UUID organizationId, Placement placement, UUID instanceId) {
    if (placement.instanceId() != null) {
      return placement.instanceId().equals(instanceId);
    }
    if (placement.workflowId() != null) {
      return placement.workflowId().equals(agreedRecords.workflowOf(organizationId, instanceId));
    }
    return placement.workgroupId() == null
        || placement
            .workgroupId()
            .equals(
                agreedRecords.workgroupOf(
                    organizationId, agreedRecords.workflowOf(organizationId, instanceId)));
  }

  private static String primaryKeyOf(EntityDraft draft, MappingModel model) {
    String named = model.businessIdNamed(draft.id());
    String primaryKey = model.businessIdOf(draft.patch()).orElse(named);
    if (draft.idGiven() && !primaryKey.equals(named)) {
      throw EntityDraft.idMustBe(primaryKey);
    }
    return primaryKey;
  }
}
