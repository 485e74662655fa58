package org.baseline.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** The jobs table, which is the truth about what is left to do; the broker only hands it out. */
@ApplicationScoped
class StoredJobs {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  void add(StoredJob job) {
    entities.persist(job);
  }

  Optional<StoredJob> find(UUID id) {
    return Optional.ofNullable(entities.find(StoredJob.class, id));
  }

  Optional<StoredJob> findLocked(UUID id) {
    return Optional.ofNullable(entities.find(StoredJob.class, id, LockModeType.PESSIMISTIC_WRITE));
  }

  /** Says whether the job was still there. */
  boolean remove(UUID id) {
    return sql.update("delete from jobs where id = ?", id) == 1;
  }

  void removeAll(List<UUID> ids) {
    if (!ids.isEmpty()) {
      sql.update("delete from jobs where id = any (?::uuid[])", (Object) Sql.column(ids, id -> id));
    }
  }

  /** The jobs whose time has come, locked until the transaction ends. */
  List<StoredJob> claimDue(int limit) {
    return sql.entities(
        StoredJob.class,
        """
        select * from jobs where queued_at is null and due_at <= ?
        order by due_at limit ? for update skip locked
        """,
        Instant.now(),
        limit);
  }

  void unqueue(List<Lane> lanes, Instant queuedBefore) {
    sql.update(
        "update jobs set queued_at = null where lane = any (?::text[]) and queued_at < ?",
        Sql.column(lanes, Lane::name),
        queuedBefore);
  }
}
