package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.Optional;

@ApplicationScoped
class FailedLoginsRepository {
  @PersistenceContext EntityManager entities;

  Optional<FailedLogins> find(String emailHash) {
    return Optional.ofNullable(entities.find(FailedLogins.class, emailHash));
  }

  void add(FailedLogins run) {
    entities.persist(run);
  }

  void remove(FailedLogins run) {
    entities.remove(run);
  }

  void removeBefore(Instant limit) {
    entities
        .createQuery("delete from FailedLogins e where e.lastFailedAt < :limit")
        .setParameter("limit", limit)
        .executeUpdate();
  }
}
