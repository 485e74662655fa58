package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;

/** The ids of the messages that each organization has taken, so that it takes none twice. */
@ApplicationScoped
public class Receipts {
  @PersistenceContext EntityManager entities;

  /**
   * Says whether the message is new. A second delivery waits here for the first one's transaction,
   * and so learns the truth.
   */
  boolean record(UUID organizationId, Address sender, UUID id, Instant sentAt, boolean stranger) {
    return Rows.query(
                entities,
                """
                insert into receipts (organization_id, sender, id, sent_at, from_stranger)
                values (?1, ?2, ?3, ?4, ?5) on conflict do nothing
                """,
                organizationId,
                sender,
                id,
                sentAt,
                stranger)
            .executeUpdate()
        == 1;
  }

  long countFromStranger(UUID organizationId, Address sender) {
    return Rows.number(
        entities,
        "select count(*) from receipts where organization_id = ?1 and sender = ?2 and from_stranger",
        organizationId,
        sender);
  }

  public void prune(Instant sentBefore) {
    Rows.query(entities, "delete from receipts where sent_at < ?1", sentBefore).executeUpdate();
  }
}
