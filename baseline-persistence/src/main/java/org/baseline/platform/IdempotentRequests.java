package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The sealed answers to requests that carried an {@code Idempotency-Key}. */
@ApplicationScoped
public class IdempotentRequests {
  @PersistenceContext EntityManager entities;

  public Optional<byte[]> find(UUID id) {
    List<?> rows =
        entities
            .createNativeQuery("select sealed from idempotent_requests where id = ?1")
            .setParameter(1, id.toString())
            .getResultList();
    return rows.stream().map(byte[].class::cast).findFirst();
  }

  public void put(UUID id, byte[] sealed) {
    entities
        .createNativeQuery(
            """
            insert into idempotent_requests (id, sealed, created_at) values (?1, ?2, now())
            on conflict (id) do update set sealed = excluded.sealed
            """)
        .setParameter(1, id.toString())
        .setParameter(2, sealed)
        .executeUpdate();
  }

  public void remove(UUID id) {
    entities
        .createNativeQuery("delete from idempotent_requests where id = ?1")
        .setParameter(1, id.toString())
        .executeUpdate();
  }

  public void removeBefore(Instant limit) {
    entities
        .createNativeQuery("delete from idempotent_requests where created_at < ?1")
        .setParameter(1, Timestamp.from(limit))
        .executeUpdate();
  }
}
