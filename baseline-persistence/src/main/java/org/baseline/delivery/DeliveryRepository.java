package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/**
 * The queue of notices that systems have yet to take. Only the first of a line is ever due. A lease
 * puts that time off to its own end, so what a killed replica held falls due by itself.
 */
@ApplicationScoped
class DeliveryRepository {
  private static final String ONE = " where organization_id = ? and id = ?";
  private static final String IN_LINE =
      " where organization_id = ? and system_id = ? and instance_id = ?";
  private static final String LEASED = ONE + " and busy_until = ?";

  @Inject Sql sql;

  /** Does nothing if a notice with this id still waits. The caller has the line's lock. */
  void append(PendingDelivery.Line line, UUID id, int position, byte[] sealedPayload, Instant now) {
    sql.update(
        """
        insert into deliveries (row_id, organization_id, id, created_at, system_id, instance_id,
          position, payload, failures, turn, due_at)
        select gen_random_uuid(), ?, ?, ?, ?, ?, ?, ?, 0, coalesce(max(turn), 0) + 1,
          case when max(turn) is null then ?::timestamptz end
        from deliveries where system_id = ? and instance_id = ?
        on conflict (organization_id, id) do nothing
        """,
        line.organizationId(),
        id,
        now,
        line.systemId(),
        line.instanceId(),
        position,
        sealedPayload,
        now,
        line.systemId(),
        line.instanceId());
  }

  Optional<PendingDelivery.Line> lineOf(UUID organizationId, UUID id) {
    return sql
        .list(
            "select organization_id, system_id, instance_id from deliveries" + ONE,
            DeliveryRepository::lineIn,
            organizationId,
            id)
        .stream()
        .findFirst();
  }

  Optional<UUID> firstIn(PendingDelivery.Line line) {
    return sql
        .list(
            "select id from deliveries" + IN_LINE + " order by turn limit 1",
            row -> row.getObject(1, UUID.class),
            line.organizationId(),
            line.systemId(),
            line.instanceId())
        .stream()
        .findFirst();
  }

  /** Leases the one that has been due longest, unless so many are under way already. */
  Optional<PendingDelivery> lease(SystemKey system, int mostAtOnce, Instant now, Instant until) {
    return sql
        .list(
            """
            update deliveries set busy_until = ?, due_at = ? where row_id = (
              select row_id from deliveries
              where organization_id = ? and system_id = ? and due_at <= ?
                and (select count(*) from deliveries where system_id = ? and busy_until > ?) < ?
              order by due_at limit 1 for update skip locked)
            returning *
            """,
            DeliveryRepository::deliveryIn,
            until,
            until,
            system.organizationId(),
            system.id(),
            now,
            system.id(),
            now,
            mostAtOnce)
        .stream()
        .findFirst();
  }

  /** False if the lease has passed to another attempt. */
  boolean prepare(PendingDelivery leased) {
    return sql.update(
            "update deliveries set prepared = true" + LEASED,
            leased.line().organizationId(),
            leased.id(),
            leased.busyUntil())
        == 1;
  }

  void forgetPreparations(SystemKey system) {
    sql.update(
        "update deliveries set prepared = false where organization_id = ? and system_id = ? and prepared",
        system.organizationId(),
        system.id());
  }

  /** Counts a failure and says how many came before it; empty if the lease has passed on. */
  Optional<Integer> countFailure(PendingDelivery leased) {
    return sql
        .list(
            "update deliveries set failures = failures + 1, busy_until = null"
                + LEASED
                + " returning failures - 1",
            row -> row.getInt(1),
            leased.line().organizationId(),
            leased.id(),
            leased.busyUntil())
        .stream()
        .findFirst();
  }

  /** An attempt that is under way keeps its lease. */
  void makeDue(UUID organizationId, UUID id, Instant time) {
    sql.update(
        "update deliveries set due_at = greatest(?, busy_until)" + ONE, time, organizationId, id);
  }

  /** It waits for its dead letter's replay, which starts the retries afresh. */
  void setAside(UUID organizationId, UUID id) {
    sql.update("update deliveries set due_at = null, failures = 0" + ONE, organizationId, id);
  }

  /** Makes the first of each line due, with all its retries before it. */
  void makeAllDue(SystemKey system, Instant now) {
    sql.update(
        """
        update deliveries set due_at = greatest(?, busy_until), failures = 0 where row_id in (
          select distinct on (instance_id) row_id from deliveries
          where organization_id = ? and system_id = ? order by instance_id, turn)
        """,
        now,
        system.organizationId(),
        system.id());
  }

  void remove(UUID organizationId, UUID id) {
    sql.update("delete from deliveries" + ONE, organizationId, id);
  }

  void removeAllFor(SystemKey system) {
    sql.update(
        "delete from deliveries where organization_id = ? and system_id = ?",
        system.organizationId(),
        system.id());
  }

  /** A record that is agreed just as its system is removed leaves one behind. */
  void removeOrphans() {
    sql.update(
        """
        delete from deliveries d where not exists (
          select from systems s where s.organization_id = d.organization_id and s.id = d.system_id)
        """);
  }

  private static PendingDelivery.Line lineIn(ResultSet row) throws SQLException {
    return new PendingDelivery.Line(
        row.getObject("organization_id", UUID.class),
        row.getObject("system_id", UUID.class),
        row.getObject("instance_id", UUID.class));
  }

  private static PendingDelivery deliveryIn(ResultSet row) throws SQLException {
    return new PendingDelivery(
        row.getObject("id", UUID.class),
        lineIn(row),
        row.getInt("position"),
        row.getBytes("payload"),
        row.getBoolean("prepared"),
        Sql.instant(row, "busy_until"));
  }
}
