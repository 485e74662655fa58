package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;

@ApplicationScoped
class UserRepository {
  @PersistenceContext EntityManager entities;

  User add(User user) {
    entities.persist(user);
    return user;
  }

  User get(UUID id) {
    return find(id).orElseThrow(() -> Refusal.notFound("user", id));
  }

  Optional<User> find(UUID id) {
    return Optional.ofNullable(entities.find(User.class, id));
  }

  Optional<User> withEmail(String email) {
    return new Selection<>(entities, User.class).where("email", email).first();
  }

  boolean isEmpty() {
    return new Selection<>(entities, User.class).first().isEmpty();
  }
}
