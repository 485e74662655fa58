package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Whether, and when, each system is delivered to and collected from. These columns of a system are
 * kept out of its entity, so that an admin's change never writes an old value back.
 */
@ApplicationScoped
class LaneRepository {
  /** A system's lane, under its lock. */
  record State(boolean enabled, @Nullable UUID disabledBy, boolean paused, boolean failing) {}

  /**
   * A system that has notices to take.
   *
   * @param due how many could go now, counted only as far as was asked
   * @param busy how many attempts are under way, on any replica
   */
  record Waiting(
      SystemKey system, SystemType type, boolean failing, Instant at, int due, int busy) {}

  /** When a system is next collected from. */
  record NextRound(SystemKey system, Instant at) {}

  private static final String ONE = " where organization_id = ? and id = ?";

  @Inject Sql sql;

  /** Taken before the lock of any line or delivery. Empty if the system has been removed. */
  Optional<State> lock(SystemKey system, Instant now) {
    return sql
        .list(
            "select disabled_because is null, disabled_by, paused_until > ?, failing from systems"
                + ONE
                + " for no key update",
            row ->
                new State(
                    row.getBoolean(1),
                    row.getObject(2, UUID.class),
                    row.getBoolean(3),
                    row.getBoolean(4)),
            now,
            system.organizationId(),
            system.id())
        .stream()
        .findFirst();
  }

  /** It reads a few rows of each system, however long the backlog is. */
  List<Waiting> waiting(Instant now, int countUpTo) {
    return sql.list(
        """
        select organization_id, id, type, failing, greatest(first_at, paused_until) as at, due,
          (select count(*) from deliveries where system_id = s.id and busy_until > ?) as busy
        from systems s, lateral (
          select min(due_at) as first_at, count(*) filter (where due_at <= ?) as due from (
            select due_at from deliveries where system_id = s.id and due_at is not null
            order by due_at limit ?) soonest) summed
        where disabled_because is null and first_at is not null
        """,
        row ->
            new Waiting(
                keyIn(row),
                SystemType.valueOf(row.getString("type")),
                row.getBoolean("failing"),
                Sql.instant(row, "at"),
                row.getInt("due"),
                row.getInt("busy")),
        now,
        now,
        countUpTo);
  }

  void delivered(SystemKey system, Instant now) {
    sql.update(
        "update systems set failing = false, delivered_at = ?" + ONE,
        now,
        system.organizationId(),
        system.id());
  }

  void failed(SystemKey system) {
    sql.update("update systems set failing = true" + ONE, system.organizationId(), system.id());
  }

  void pause(SystemKey system, Instant until) {
    sql.update(
        "update systems set paused_until = greatest(paused_until, ?)" + ONE,
        until,
        system.organizationId(),
        system.id());
  }

  void disable(SystemKey system, String reason, @Nullable UUID deliveryId) {
    sql.update(
        "update systems set disabled_because = ?, disabled_by = ?::uuid" + ONE,
        reason,
        deliveryId,
        system.organizationId(),
        system.id());
  }

  void enable(SystemKey system) {
    sql.update(
        "update systems set disabled_because = null, disabled_by = null, paused_until = null" + ONE,
        system.organizationId(),
        system.id());
  }

  List<NextRound> nextRounds(List<SystemType> types) {
    return sql.list(
        """
        select organization_id, id, greatest(collect_at, collecting_until, paused_until) as at
        from systems where disabled_because is null and type = any (?::text[])
        """,
        row -> new NextRound(keyIn(row), Sql.instant(row, "at")),
        (Object) Sql.column(types, SystemType::name));
  }

  /** Says how many rounds in a row have failed; empty if none is due, or one is under way. */
  Optional<Integer> leaseRound(SystemKey system, Instant now, Instant until) {
    return sql
        .list(
            "update systems set collecting_until = ?"
                + ONE
                + " and disabled_because is null and greatest(collect_at, collecting_until, paused_until) <= ? returning failed_rounds",
            row -> row.getInt(1),
            until,
            system.organizationId(),
            system.id(),
            now)
        .stream()
        .findFirst();
  }

  /** Does nothing if the lease has passed to another round. */
  void endRound(SystemKey system, Instant lease, int failedRounds, Instant now, Instant next) {
    sql.update(
        """
        update systems set collecting_until = null, collect_at = ?, failed_rounds = ?,
          collected_at = case when ? then ? else collected_at end
        where organization_id = ? and id = ? and collecting_until = ?
        """,
        next,
        failedRounds,
        failedRounds == 0,
        now,
        system.organizationId(),
        system.id(),
        lease);
  }

  void collectNow(SystemKey system) {
    sql.update(
        "update systems set collect_at = 'epoch', failed_rounds = 0" + ONE,
        system.organizationId(),
        system.id());
  }

  private static SystemKey keyIn(ResultSet row) throws SQLException {
    return new SystemKey(
        row.getObject("organization_id", UUID.class), row.getObject("id", UUID.class));
  }
}
