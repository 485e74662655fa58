package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.UUID;
import java.util.stream.IntStream;
import org.baseline.platform.Locks;
import org.baseline.platform.Sql;

/**
 * Keeps an organization's writers in order, until their transactions end. Row locks would not do:
 * two requests may each be about to create the same entity. Readers take no lock.
 */
@ApplicationScoped
class EntityLocks {
  /** Entities share this many locks, since PostgreSQL has room for only some thousands in all. */
  private static final int STRIPES = 32;

  @Inject Sql sql;
  @Inject Locks locks;

  /** For changing a type or a tag: no entity is written meanwhile. */
  void changeDefinitions(UUID organizationId) {
    locks.acquire(definitions(organizationId));
  }

  /** Types and tags stay as they are. Any number of transactions may hold this. */
  void holdDefinitions(UUID organizationId) {
    sql.list(
        "select pg_advisory_xact_lock_shared(hashtextextended(?, 0))",
        _ -> true,
        definitions(organizationId));
  }

  void write(UUID organizationId, Collection<String> entityIds) {
    take(organizationId, entityIds.stream().mapToInt(id -> Math.floorMod(id.hashCode(), STRIPES)));
  }

  void writeAll(UUID organizationId) {
    take(organizationId, IntStream.range(0, STRIPES));
  }

  /** Agreed records have locks of their own, so that they never wait for an import. */
  void writeAgreed(UUID recordKey) {
    locks.acquire("agreed entity " + recordKey);
  }

  /** Always in rising order, so that two batches cannot each wait for the other. */
  private void take(UUID organizationId, IntStream stripes) {
    holdDefinitions(organizationId);
    sql.list(
        "select pg_advisory_xact_lock(hashtextextended(name, 0)) from unnest(?::text[]) name",
        _ -> true,
        (Object)
            Sql.column(
                stripes.distinct().sorted().boxed().toList(),
                stripe -> "entities " + organizationId + " " + stripe));
  }

  private static String definitions(UUID organizationId) {
    return "entity definitions " + organizationId;
  }
}
