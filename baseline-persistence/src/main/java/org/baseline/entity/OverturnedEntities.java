package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Keeps what was the organization's own about an entity whose only record was overturned. */
@ApplicationScoped
class OverturnedEntities {
  /** What the entity gets back if its instance agrees a record of that id again. */
  record Kept(String id, List<Long> tags) {}

  @Inject Sql sql;

  /** Deletes the entity. */
  void setAside(UUID organizationId, String id) {
    sql.update(
        """
        with gone as (delete from entity where organization_id = ? and id = ? returning *)
        insert into overturned_entity (organization_id, type_id, record_key, instance_id, id, tags)
        select organization_id, type_id, record_key, instance_id, id, tags from gone
        on conflict (record_key, instance_id) do update set id = excluded.id, tags = excluded.tags
        """,
        organizationId,
        id);
  }

  Optional<Kept> take(UUID organizationId, UUID recordKey, UUID instanceId) {
    return sql
        .list(
            """
        delete from overturned_entity
        where organization_id = ? and record_key = ? and instance_id = ? returning id, tags
        """,
            row -> new Kept(row.getString("id"), EntityRepository.tags(row)),
            organizationId,
            recordKey,
            instanceId)
        .stream()
        .findFirst();
  }
}
