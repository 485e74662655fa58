package org.baseline.messaging.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Rows;

/** The copies of messages that have left the outbox. */
@ApplicationScoped
public class SentMessages {
  private static final String ON_ROUTE = " where organization_id = ?1 and recipient = ?2";

  @PersistenceContext EntityManager entities;

  /** Whether any message of the route has a copy, or will have one. */
  boolean anyOn(Route route) {
    return anyStillInOutbox(route, Instant.now())
        || Rows.number(
                entities,
                "select count(*) from sent_messages" + ON_ROUTE,
                route.organizationId(),
                route.recipient())
            > 0;
  }

  boolean anyStillInOutbox(Route route, Instant sentBefore) {
    return Rows.number(
            entities,
            "select count(*) from outbox"
                + ON_ROUTE
                + " and sent_at < ?3 and type not like 'BLINE/%'",
            route.organizationId(),
            route.recipient(),
            sentBefore)
        > 0;
  }

  /** Moves those of this opcode back into the outbox, with the ids that they had. */
  void requeue(Route route, Opcode opcode) {
    Rows.query(
            entities,
            "with copies as (delete from sent_messages"
                + ON_ROUTE
                + " and type like ?3 returning *)"
                + " insert into outbox select * from copies on conflict do nothing",
            route.organizationId(),
            route.recipient(),
            opcode + "/%")
        .executeUpdate();
  }

  public void prune(Instant sentBefore) {
    Rows.query(entities, "delete from sent_messages where sent_at < ?1", sentBefore)
        .executeUpdate();
  }
}
