package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;

@ApplicationScoped
class DataKeyRepository {
  @PersistenceContext EntityManager entities;

  Optional<DataKey> current() {
    return Optional.ofNullable(entities.find(DataKey.class, DataKey.FIRST_GENERATION));
  }

  void add(DataKey key) {
    entities.persist(key);
  }
}
