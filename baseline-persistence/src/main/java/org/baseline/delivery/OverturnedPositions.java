package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Counts how often the record at a position of an instance has been overturned. */
@ApplicationScoped
class OverturnedPositions {
  @Inject Sql sql;

  long count(UUID organizationId, UUID instanceId, int position) {
    return sql.number(
        """
        select coalesce(max(times), 0) from overturned_position
        where organization_id = ? and instance_id = ? and position = ?
        """,
        organizationId,
        instanceId,
        position);
  }

  /** Counts one more, and says how many there were before. */
  long add(UUID organizationId, UUID instanceId, int position) {
    return sql.number(
        """
        insert into overturned_position (organization_id, instance_id, position, times)
        values (?, ?, ?, 1) on conflict (organization_id, instance_id, position)
        do update set times = overturned_position.times + 1 returning times - 1
        """,
        organizationId,
        instanceId,
        position);
  }
}
