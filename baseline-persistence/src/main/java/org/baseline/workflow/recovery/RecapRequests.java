package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;
import org.baseline.registry.Workgroup;

/** When each member of a workgroup last asked for a recap. */
@ApplicationScoped
class RecapRequests {
  @PersistenceContext EntityManager entities;

  /** Notes a request and says true, unless the member's last one is later than the given time. */
  boolean note(Workgroup workgroup, Address asker, Instant unlessAskedAfter) {
    String sql =
        """
        insert into recap_requests (organization_id, workgroup_id, asker, asked_at)
        values (?1, ?2, ?3, ?4)
        on conflict (organization_id, workgroup_id, asker)
        do update set asked_at = excluded.asked_at where recap_requests.asked_at <= ?5
        """;
    return Rows.query(
                entities,
                sql,
                workgroup.organizationId(),
                workgroup.id(),
                asker,
                Instant.now(),
                unlessAskedAfter)
            .executeUpdate()
        == 1;
  }

  boolean hasAskedAfter(Workgroup workgroup, Address asker, Instant time) {
    String sql =
        """
        select count(*) from recap_requests
        where organization_id = ?1 and workgroup_id = ?2 and asker = ?3 and asked_at > ?4
        """;
    return Rows.number(entities, sql, workgroup.organizationId(), workgroup.id(), asker, time) > 0;
  }
}
