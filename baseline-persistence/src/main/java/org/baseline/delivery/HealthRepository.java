package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** What went well and badly with each system. */
@ApplicationScoped
class HealthRepository {
  private static final int FAILURES_KEPT = 10;

  /** At four bytes a character, it still fits an index. */
  private static final int LONGEST_REASON = 600;

  private static final String OF_SYSTEM = " where organization_id = ? and system_id = ?";

  @Inject Sql sql;

  /** Empty if the system has been removed. */
  Optional<SystemHealth> of(SystemKey system, Instant now) {
    List<SystemHealth.SystemFailure> failures =
        sql.list(
            "select * from system_failure" + OF_SYSTEM + " order by last_at desc",
            row ->
                new SystemHealth.SystemFailure(
                    row.getString("reason"), row.getLong("times"), Sql.instant(row, "last_at")),
            system.organizationId(),
            system.id());
    return sql
        .list(
            """
            select disabled_because, delivered_at, collected_at, backlog, since,
              case when paused_until > ? then paused_until end as paused_until
            from systems s, lateral (
              select count(*) as backlog, min(created_at) as since from deliveries
              where system_id = s.id) waiting
            where organization_id = ? and id = ?
            """,
            row ->
                new SystemHealth(
                    row.getString("disabled_because") == null,
                    row.getString("disabled_because"),
                    timeIn(row, "paused_until"),
                    timeIn(row, "delivered_at"),
                    timeIn(row, "collected_at"),
                    row.getLong("backlog"),
                    timeIn(row, "since"),
                    failures),
            now,
            system.organizationId(),
            system.id())
        .stream()
        .findFirst();
  }

  /** The caller has the system's lock. */
  void addFailure(SystemKey system, String reason, Instant now) {
    // A reason may quote the system, and PostgreSQL cannot store a NUL.
    String stored =
        reason.substring(0, Math.min(reason.length(), LONGEST_REASON)).replace('\0', ' ');
    sql.update(
        """
        insert into system_failure (organization_id, system_id, reason, times, last_at)
        values (?, ?, ?, 1, ?) on conflict (organization_id, system_id, reason)
        do update set times = system_failure.times + 1, last_at = excluded.last_at
        """,
        system.organizationId(),
        system.id(),
        stored,
        now);
    sql.update(
        "delete from system_failure"
            + OF_SYSTEM
            + " and reason not in (select reason from system_failure"
            + OF_SYSTEM
            + " order by last_at desc limit ?)",
        system.organizationId(),
        system.id(),
        system.organizationId(),
        system.id(),
        FAILURES_KEPT);
  }

  private static @Nullable Instant timeIn(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : Sql.instant(row, column);
  }
}
