package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Measures what others have made an organization store. */
@ApplicationScoped
@Transactional
class StorageUse {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  /** Each row counts for at least 4 KiB, so that the number of rows is bounded too. */
  long bytes(UUID organizationId, String account) {
    // What this transaction has added counts too.
    entities.flush();
    return sql.number(
        """
        select coalesce(sum(greatest(size, 4096)), 0) from (
          select organization_id, account, octet_length(body) as size from jobs
          union all select organization_id, account, octet_length(body) from dead_letters
          union all select organization_id, account, octet_length(body) from chunks
          union all select organization_id, account, octet_length(body) from artifacts
          union all select organization_id, account, octet_length(body) from key_part
        ) stored where organization_id = ? and account = ?
        """,
        organizationId,
        account);
  }
}
