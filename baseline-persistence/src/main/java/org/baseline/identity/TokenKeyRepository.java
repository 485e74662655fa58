package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import org.baseline.platform.Selection;

@ApplicationScoped
class TokenKeyRepository {
  @PersistenceContext EntityManager entities;

  Optional<TokenKey> current() {
    return new Selection<>(entities, TokenKey.class).first();
  }

  void add(TokenKey key) {
    entities.persist(key);
  }
}
