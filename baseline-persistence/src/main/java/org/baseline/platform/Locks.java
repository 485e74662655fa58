package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Named locks that all instances on one database respect. Each ends with its transaction. */
@ApplicationScoped
public class Locks {
  @PersistenceContext EntityManager entities;

  public void acquire(String name) {
    entities
        .createNativeQuery("select 1 from pg_advisory_xact_lock(hashtextextended(?1, 0))")
        .setParameter(1, name)
        .getSingleResult();
  }

  public boolean tryAcquire(String name) {
    return (Boolean)
        entities
            .createNativeQuery("select pg_try_advisory_xact_lock(hashtextextended(?1, 0))")
            .setParameter(1, name)
            .getSingleResult();
  }
}
