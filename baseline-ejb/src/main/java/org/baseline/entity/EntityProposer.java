package org.baseline.entity;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Geometries;
import org.baseline.attribute.MergePatch;
import org.baseline.attribute.Spatial;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.Reviser;
import org.baseline.workflow.query.AgreedRecords;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns the saving of a baselined entity into a proposal. The change is kept as a patch and is laid
 * over the agreed record only when its turn comes, so changes that cross do not undo each other.
 */
@ApplicationScoped
class EntityProposer implements Reviser {
  @Inject EntityRepository entities;
  @Inject EntityProposalRepository proposals;
  @Inject AgreedRecords agreedRecords;
  @Inject ProposalTargets targets;
  @Inject BaselinedEntityFinder finder;
  @Inject Intake intake;
  @Inject Clock clock;

  Outcome propose(EntityType type, EntityDraft draft, EntityWriter.Mode mode) {
    UUID organizationId = type.organizationId();
    ProposalTarget target = targets.of(type, draft);
    Binding binding = target.binding();

    String recordId = target.recordId();
    List<EntityProposal> open = target.open();
    Optional<StoredEntity> stored = target.stored();
    mode.admit(recordId, stored.isPresent() || !open.isEmpty());

    ObjectNode agreed = agreedRecordOf(organizationId, stored);
    ObjectNode expected =
        open.stream().map(EntityProposal::patch).reduce(agreed, MergePatch::apply);
    ObjectNode asked = sharedPartOf(draft, stored);
    ObjectNode patch =
        stored.isEmpty() && open.isEmpty()
            ? MergePatch.combine(type.defaults(), asked)
            : changes(withoutStandIns(asked, stored, agreed), agreed, expected);
    ObjectNode record = MergePatch.apply(expected, patch);

    List<Long> tags =
        requireNonNullElse(draft.tags(), stored.map(StoredEntity::tags).orElse(List.of()));

    Outcome outcome;
    if (stored.isPresent() && open.isEmpty() && MergePatch.same(record, agreed)) {
      StoredEntity same = stored.get().tagged(tags);
      outcome =
          new Outcome.Saved(
              same.id(),
              same.equals(stored.get()) ? Outcome.Effect.UNCHANGED : Outcome.Effect.UPDATED,
              same.showing(same.data()));
    } else if (!open.isEmpty() && MergePatch.same(record, expected)) {
      outcome = pending(type, open.getLast(), record, tags);
    } else {

      target.requireSameEntity(expected, record);
      Intake.Queued queued =
          intake.queue(
              organizationId,
              new InboundRecord(
                  recordId,
                  binding.recordType(),
                  record,
                  target.instanceId(),
                  null,
                  binding.workgroupId(),
                  draft.placement().workflowId(),
                  List.of(),
                  target.opening(),
                  null));
      String filedAs = target.recordIdOf(record, queued);
      var proposal =
          new EntityProposal(
              queued.executionId(),
              queued.instanceId(),
              stored
                  .map(StoredEntity::id)
                  .orElseGet(() -> freeId(organizationId, binding, filedAs)),
              type.keyOf(target.issuer(), filedAs),
              patch,
              tags,
              EntityProposal.OPEN,
              null,
              clock.instant());
      proposals.add(type, proposal);
      outcome = pending(type, proposal, record, tags);
    }
    // Tags are our own. They come last because an agreement locks the instance before the entity.
    if (stored.isPresent() && draft.tags() != null) {
      entities.setTags(organizationId, stored.get().id(), tags);
    }
    return outcome;
  }

  @Override
  public Optional<JsonNode> revise(UUID organizationId, UUID executionId) {
    return proposals
        .find(organizationId, executionId)
        .map(
            proposal ->
                MergePatch.apply(
                    agreedRecordOf(
                        organizationId,
                        finder.in(organizationId, proposal.recordKey(), proposal.instanceId())),
                    proposal.patch()));
  }

  private ObjectNode agreedRecordOf(UUID organizationId, Optional<StoredEntity> entity) {
    return entity
        .flatMap(StoredEntity::provenance)
        .map(
            provenance ->
                agreedRecords.contentOf(organizationId, provenance.executionId()).asObject())
        .orElseGet(Json.MAPPER::createObjectNode);
  }

  private String freeId(UUID organizationId, Binding binding, String recordId) {
    return AgreedDocument.idsFor(binding, recordId)
        .filter(id -> entities.find(organizationId, id).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** The spatial fields follow from the record, so they may come back only as they were read. */
  private static ObjectNode sharedPartOf(EntityDraft draft, Optional<StoredEntity> stored) {
    for (Spatial field : Spatial.values()) {
      JsonNode given = field.path().in(draft.patch());
      if (!given.isMissingNode()
          && stored.filter(it -> MergePatch.same(given, field.path().in(it.data()))).isEmpty()) {
        throw Refusal.invalid(
            field.path().toString(),
            field.path()
                + " of a baselined entity follows its record: set the attribute "
                + Json.nameOf(field));
      }
    }
    return draft.patch().deepCopy().without(AttributePath.INTERNAL);
  }

  /** What an entity shows in place of a value that it cannot hold is no change when sent back. */
  private static ObjectNode withoutStandIns(
      ObjectNode asked, Optional<StoredEntity> stored, JsonNode agreed) {
    JsonNode shown = stored.map(StoredEntity::data).orElseGet(asked::objectNode);
    return asked
        .deepCopy()
        .without(
            asked.propertyNames().stream()
                .filter(name -> MergePatch.same(asked.get(name), shown.path(name)))
                .filter(name -> !MergePatch.same(shown.path(name), agreed.path(name)))
                .toList());
  }

  /**
   * Leaves out what was only sent back, which would otherwise undo a change that crosses this one.
   */
  private static ObjectNode changes(ObjectNode asked, JsonNode agreed, JsonNode expected) {
    ObjectNode changes = asked.objectNode();
    asked.forEachEntry(
        (name, value) -> {
          JsonNode now = agreed.path(name);
          JsonNode soon = expected.path(name);
          if (MergePatch.same(value, now) && MergePatch.same(value, soon)) {
            return;
          }
          boolean nested =
              value.isObject()
                  && now.isObject()
                  && soon.isObject()
                  && !Geometries.looksLikeOne(value);
          changes.set(name, nested ? changes(value.asObject(), now, soon) : value);
        });
    return changes;
  }

  private static Outcome pending(
      EntityType type, EntityProposal proposal, ObjectNode record, List<Long> tags) {
    ObjectNode json = record.objectNode();
    ObjectNode internal =
        json.objectNode().put("ID", proposal.entityId()).put("EntityType.ID", type.code());
    tags.forEach(internal.putArray("Layer.ID")::add);
    internal
        .putObject("Proposal")
        .put("InstanceID", proposal.instanceId().toString())
        .put("ExecutionID", proposal.executionId().toString())
        .put("Status", proposal.status());
    return new Outcome.Proposed(
        proposal.entityId(), json.setAll(record).set(AttributePath.INTERNAL, internal));
  }
}
