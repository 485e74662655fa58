package org.baseline.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Locks;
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
        sql.number(
            "select coalesce(max(position), 0) from event_heads where organization_id = ?",
            organizationId);
    int numbered =
        sql.update(
            """
            update events set position = ? + fresh.rank from (
              select serial, row_number() over (order by serial) as rank from events
              where organization_id = ? and position is null
            ) fresh where events.serial = fresh.serial
            """,
            head,
            organizationId);
    if (numbered > 0) {
      sql.update(
          """
          insert into event_heads (organization_id, position) values (?, ?)
          on conflict (organization_id) do update set position = excluded.position
          """,
          organizationId,
          head + numbered);
    }
    return head + numbered;
  }

  List<LoggedEvent> after(UUID organizationId, long position, int limit) {
    return sql.list(
        """
        select position, type, data, created_at from events
        where organization_id = ? and position > ? order by position limit ?
        """,
        row ->
            new LoggedEvent(
                row.getLong("position"),
                row.getString("type"),
                row.getString("data"),
                Sql.instant(row, "created_at")),
        organizationId,
        position,
        limit);
  }

  /** Cuts off the start of the log, so that what is left has no gaps. */
  void prune(UUID organizationId, Instant before) {
    sql.update(
        """
        delete from events where organization_id = ? and position <= (
          select max(position) from events where organization_id = ? and created_at < ?)
        """,
        organizationId,
        organizationId,
        before);
  }
}
