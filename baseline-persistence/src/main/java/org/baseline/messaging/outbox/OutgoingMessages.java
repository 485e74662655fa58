package org.baseline.messaging.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The outbox table. Instances relay from it side by side, each skipping the others' rows. */
@ApplicationScoped
public class OutgoingMessages {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  void add(OutgoingMessage message) {
    entities.persist(message);
  }

  public void remove(OutgoingMessage message) {
    entities.remove(message);
  }

  /** Keeps a copy of all but the protocol's own messages, which it repeats by itself. */
  void removeSent(List<UUID> ids) {
    if (!ids.isEmpty()) {
      sql.update(
          """
          with sent as (delete from outbox where id = any (?::uuid[]) returning *)
          insert into sent_messages select * from sent where type not like 'BLINE/%'
          on conflict do nothing
          """,
          (Object) Sql.column(ids, id -> id));
    }
  }

  List<Route> routesWaitingSince(Instant time) {
    return entities
        .createQuery(
            "select distinct m.organizationId, m.recipient from OutgoingMessage m where m.sentAt < :time",
            Object[].class)
        .setParameter("time", time)
        .getResultList()
        .stream()
        .map(row -> new Route((UUID) row[0], (Address) row[1]))
        .toList();
  }

  /** The route's oldest messages, locked until the transaction ends. */
  List<OutgoingMessage> claim(Route route, int limit) {
    return sql.entities(
        OutgoingMessage.class,
        """
        select * from outbox where organization_id = ? and recipient = ?
        order by sent_at limit ? for update skip locked
        """,
        route.organizationId(),
        route.recipient(),
        limit);
  }

  public List<OutgoingMessage> claimSentBefore(Instant time, int limit) {
    return sql.entities(
        OutgoingMessage.class,
        "select * from outbox where sent_at < ? limit ? for update skip locked",
        time,
        limit);
  }
}
