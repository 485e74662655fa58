package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@ApplicationScoped
class EntityProposalRepository {
  @Inject Sql sql;

  void add(EntityType type, EntityProposal proposal) {
    sql.update(
        """
        insert into entity_proposal (organization_id, type_id, execution_id, instance_id, entity_id,
                                     record_key, patch, tags, status, created_at)
        values (?, ?, ?, ?, ?, ?, ?::json, ?::bigint[], ?, ?)
        """,
        type.organizationId(),
        type.code(),
        proposal.executionId(),
        proposal.instanceId(),
        proposal.entityId(),
        proposal.recordKey(),
        Json.write(proposal.patch()),
        EntityRepository.literal(proposal.tags()),
        proposal.status(),
        proposal.createdAt());
  }

  Optional<EntityProposal> find(UUID organizationId, UUID executionId) {
    return where("execution_id = ?", organizationId, executionId).stream().findFirst();
  }

  /** Oldest first. */
  List<EntityProposal> open(UUID organizationId, UUID recordKey) {
    return where(
        "record_key = ? and status = 'proposed' order by serial", organizationId, recordKey);
  }

  /** Newest first. */
  Page<EntityProposal> about(UUID organizationId, String entityId, PageRequest page) {
    return new Page<>(
        where(
            "entity_id = ? order by serial desc limit ? offset ?",
            organizationId,
            entityId,
            page.size(),
            page.offset()),
        sql.number(
            "select count(*) from entity_proposal where organization_id = ? and entity_id = ?",
            organizationId,
            entityId));
  }

  /** The id that a new entity was to get may have gone to another issuer's record meanwhile. */
  void assignTo(UUID organizationId, String entityId, UUID recordKey, UUID instanceId) {
    sql.update(
        """
        update entity_proposal set entity_id = ?
        where organization_id = ? and record_key = ? and instance_id = ? and entity_id <> ?
        """,
        entityId,
        organizationId,
        recordKey,
        instanceId,
        entityId);
  }

  void setStatus(UUID organizationId, UUID executionId, String status, @Nullable String reason) {
    sql.update(
        "update entity_proposal set status = ?, reason = ? where organization_id = ? and execution_id = ?",
        status,
        reason,
        organizationId,
        executionId);
  }

  private List<EntityProposal> where(String condition, Object... values) {
    return sql.list(
        "select * from entity_proposal where organization_id = ? and " + condition,
        row ->
            new EntityProposal(
                row.getObject("execution_id", UUID.class),
                row.getObject("instance_id", UUID.class),
                row.getString("entity_id"),
                row.getObject("record_key", UUID.class),
                Json.read(row.getString("patch"), ObjectNode.class),
                EntityRepository.tags(row),
                row.getString("status"),
                row.getString("reason"),
                Sql.instant(row, "created_at")),
        values);
  }
}
