package org.baseline.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Locks;
import org.baseline.platform.Rows;
import org.baseline.platform.Sql;

/**
 * The stored events. Transactions commit in another order than they write, so a number drawn at the
 * write would let a reader pass an event that is not visible yet, and a counter locked until the
 * commit would make all of an organization's work take turns. Events are therefore written without
 * a position and numbered afterwards.
 */
@ApplicationScoped
@Transactional
class EventLog {
  record Entry(UUID organizationId, String type, String data) {}

  @PersistenceContext EntityManager entities;
  @Inject Locks locks;
  @Inject Sql sql;

  void append(List<Entry> entries) {
    sql.update(
        """
        insert into events (organization_id, type, data, created_at)
        select organization_id, type, data, ?::timestamptz
        from unnest(?::uuid[], ?::text[], ?::text[])
          with ordinality entry (organization_id, type, data, rank)
        order by rank
        """,
        Instant.now(),
        Sql.column(entries, Entry::organizationId),
        Sql.column(entries, Entry::type),
        Sql.column(entries, Entry::data));
  }

  /** Numbers the committed events that have no position, and returns the last position. */
  long number(UUID organizationId) {
    locks.acquire("events " + organizationId);
    long head =
        Rows.number(
            entities,
            "select coalesce(max(position), 0) from event_heads where organization_id = ?1",
            organizationId);
    int numbered =
        Rows.query(
                entities,
                """
                update events set position = ?2 + fresh.rank from (
                  select serial, row_number() over (order by serial) as rank from events
                  where organization_id = ?1 and position is null
                ) fresh where events.serial = fresh.serial
                """,
                organizationId,
                head)
            .executeUpdate();
    if (numbered > 0) {
      Rows.query(
              entities,
              """
              insert into event_heads (organization_id, position) values (?1, ?2)
              on conflict (organization_id) do update set position = excluded.position
              """,
              organizationId,
              head + numbered)
          .executeUpdate();
    }
    return head + numbered;
  }

  List<LoggedEvent> after(UUID organizationId, long position, int limit) {
    return Rows.values(
            entities,
            Object[].class,
            """
            select position, type, data, created_at from events
            where organization_id = ?1 and position > ?2 order by position limit ?3
            """,
            organizationId,
            position,
            limit)
        .stream()
        .map(
            row ->
                new LoggedEvent(
                    (Long) row[0],
                    (String) row[1],
                    (String) row[2],
                    ((Timestamp) row[3]).toInstant()))
        .toList();
  }

  /** Cuts off the start of the log, so that what is left has no gaps. */
  void prune(UUID organizationId, Instant before) {
    Rows.query(
            entities,
            """
            delete from events where organization_id = ?1 and position <= (
              select max(position) from events where organization_id = ?1 and created_at < ?2)
            """,
            organizationId,
            before)
        .executeUpdate();
  }
}
