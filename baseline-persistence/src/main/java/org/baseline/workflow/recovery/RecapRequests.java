package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;
import org.baseline.registry.Workgroup;

/** When each member of a workgroup last asked for a recap. */
@ApplicationScoped
public class RecapRequests {
  @Inject Sql sql;

  /** Notes a request and says true, unless the member's last one is later than the given time. */
  boolean note(Workgroup workgroup, Address asker, Instant now, Instant unlessAskedAfter) {
    return sql.update(
            """
            insert into recap_requests (organization_id, workgroup_id, asker, asked_at)
            values (?, ?, ?, ?)
            on conflict (organization_id, workgroup_id, asker)
            do update set asked_at = excluded.asked_at where recap_requests.asked_at <= ?
            """,
            workgroup.organizationId(),
            workgroup.id(),
            asker.hex(),
            now,
            unlessAskedAfter)
        == 1;
  }

  public Optional<Instant> lastAskedAfter(Workgroup workgroup, Address asker, Instant time) {
    return sql
        .list(
            """
            select asked_at from recap_requests
            where organization_id = ? and workgroup_id = ? and asker = ? and asked_at > ?
            """,
            row -> Sql.instant(row, "asked_at"),
            workgroup.organizationId(),
            workgroup.id(),
            asker.hex(),
            time)
        .stream()
        .findFirst();
  }
}
