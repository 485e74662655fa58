package org.baseline.entity;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.OpeningTerms;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a save of a baselined entity changes.
 *
 * @param open our proposals about it that are not yet agreed, oldest first
 * @param instanceId null to leave the choice to the router
 */
record ProposalTarget(
    Binding binding,
    String recordId,
    Optional<StoredEntity> stored,
    List<EntityProposal> open,
    @Nullable UUID instanceId,
    OpeningTerms opening,
    Identity identity) {

  /** How a record is known as a version of the entity, which differs between the formats. */
  sealed interface Identity {
    Optional<String> idIn(JsonNode record);
  }

  /** Format 1. */
  record ByModel(MappingModel model) implements Identity {
    @Override
    public Optional<String> idIn(JsonNode record) {
      return model.businessIdOf(record);
    }
  }

  /**
   * Format 2.
   *
   * @param issuer under whom a record that we propose is filed
   */
  record ByIssuer(Numbering numbering, Address issuer) implements Identity {
    @Override
    public Optional<String> idIn(JsonNode record) {
      return numbering.idIn(record);
    }
  }

  /** Refuses a change that would make another entity, and leave this one as it is. */
  void requireSameEntity(JsonNode before, JsonNode after) {
    if (identity instanceof ByIssuer(var numbering, var issuer)) {
      String type = binding.recordType();
      if (stored.isPresent() && numbering.kind() == Numbering.Kind.EACH_ALONE) {
        throw Refusal.conflict(
            "a record of type %s has no number of its own, so it cannot be changed; to propose another, leave %s out"
                .formatted(type, EntityDraft.ID));
      }
      if (stored
          .flatMap(StoredEntity::provenance)
          .filter(it -> !issuer.equals(it.issuer()))
          .isPresent()) {
        throw Refusal.forbidden(
            "%s %s bears another party's number, and only that party can change it"
                .formatted(type, recordId));
      }
    }
    Optional<String> id = identity.idIn(before);
    if (id.isPresent() && !id.equals(identity.idIn(after))) {
      throw Refusal.invalid(EntityDraft.ID, "the primary key of " + recordId + " cannot change");
    }
  }

  /** A record of format 2 that has no id in it is known by where it was queued. */
  String recordIdOf(JsonNode record, Intake.Queued queued) {
    return identity instanceof ByIssuer by
        ? by.numbering().idOf(record, queued.instanceId(), queued.executionId())
        : recordId;
  }

  @Nullable Address issuer() {
    return identity instanceof ByIssuer by ? by.issuer() : null;
  }
}
