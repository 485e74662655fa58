package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;

/** Numbers from 1 for an organization's objects of one kind. A number is never given twice. */
@ApplicationScoped
public class Serials {
  @Inject Sql sql;

  public long next(UUID organizationId, String kind) {
    return sql.number(
        """
        insert into serial_number values (?, ?, 1)
        on conflict (organization_id, kind) do update set last = serial_number.last + 1
        returning last
        """,
        organizationId,
        kind);
  }
}
