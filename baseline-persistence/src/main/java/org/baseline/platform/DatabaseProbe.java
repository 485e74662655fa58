package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** Finds out whether the database answers. */
@ApplicationScoped
public class DatabaseProbe {
  @PersistenceContext EntityManager entities;

  /** Throws what any other query would throw now. */
  public void ping() {
    entities.createNativeQuery("select 1").getSingleResult();
  }
}
