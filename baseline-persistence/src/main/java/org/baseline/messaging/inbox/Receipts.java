package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The ids of the messages that each organization has taken, so that it takes none twice. */
@ApplicationScoped
public class Receipts {
  @Inject Sql sql;

  /**
   * Says whether the message is new. A second delivery waits here for the first one's transaction,
   * and so learns the truth.
   */
  boolean record(UUID organizationId, Address sender, UUID id, Instant sentAt, boolean stranger) {
    return sql.update(
            """
            insert into receipts (organization_id, sender, id, sent_at, from_stranger)
            values (?, ?, ?, ?, ?) on conflict do nothing
            """,
            organizationId,
            sender,
            id,
            sentAt,
            stranger)
        == 1;
  }

  @Transactional
  long countFromStranger(UUID organizationId, Address sender) {
    return sql.number(
        "select count(*) from receipts where organization_id = ? and sender = ? and from_stranger",
        organizationId,
        sender);
  }

  public void prune(Instant sentBefore) {
    sql.update("delete from receipts where sent_at < ?", sentBefore);
  }
}
