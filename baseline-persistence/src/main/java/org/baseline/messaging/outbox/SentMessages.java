package org.baseline.messaging.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Sql;

/** The copies of messages that have left the outbox. */
@ApplicationScoped
public class SentMessages {
  private static final String ON_ROUTE = " where organization_id = ? and recipient = ?";

  @Inject Sql sql;

  /** Whether any message of the route has a copy, or will have one. */
  boolean anyOn(Route route) {
    return anyStillInOutbox(route, Instant.now())
        || sql.number(
                "select count(*) from sent_messages" + ON_ROUTE,
                route.organizationId(),
                route.recipient())
            > 0;
  }

  boolean anyStillInOutbox(Route route, Instant sentBefore) {
    return sql.number(
            "select count(*) from outbox"
                + ON_ROUTE
                + " and sent_at < ? and type not like 'BLINE/%'",
            route.organizationId(),
            route.recipient(),
            sentBefore)
        > 0;
  }

  /** Moves those of this opcode back into the outbox, with the ids that they had. */
  void requeue(Route route, Opcode opcode) {
    sql.update(
        "with copies as (delete from sent_messages"
            + ON_ROUTE
            + " and type like ? returning *)"
            + " insert into outbox select * from copies on conflict do nothing",
        route.organizationId(),
        route.recipient(),
        opcode + "/%");
  }

  public void prune(Instant sentBefore) {
    sql.update("delete from sent_messages where sent_at < ?", sentBefore);
  }
}
