package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Locks;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class CredentialRepository {
  /** A credential, and the role that its user has now in the organization that it names. */
  record WithRole(Credential credential, @Nullable Role role) {}

  @PersistenceContext EntityManager entities;
  @Inject Locks locks;

  Credential add(Credential credential) {
    entities.persist(credential);
    return credential;
  }

  void remove(Credential credential) {
    entities.remove(credential);
  }

  Optional<Credential> find(UUID id) {
    return Optional.ofNullable(entities.find(Credential.class, id));
  }

  Optional<WithRole> withId(UUID id) {
    return withRole("id", id);
  }

  Optional<WithRole> withSecretHash(String hash) {
    return withRole("secretHash", hash);
  }

  /** One statement, since every request asks. */
  private Optional<WithRole> withRole(String key, Object value) {
    return entities
        .createQuery(
            "select c, r.role from Credential c left join UserRole r"
                + " on r.organizationId = c.organizationId and r.id = c.userId where c."
                + key
                + " = :value",
            Object[].class)
        .setParameter("value", value)
        .getResultList()
        .stream()
        .findFirst()
        .map(row -> new WithRole((Credential) row[0], (Role) row[1]));
  }

  Optional<Credential> find(Scope viewer, List<Credential.Kind> kinds, UUID id) {
    return visibleTo(viewer, kinds).where("id", id).first();
  }

  Page<Credential> page(
      Scope viewer, List<Credential.Kind> kinds, @Nullable UUID workgroupId, PageRequest page) {
    return visibleTo(viewer, kinds)
        .whereGiven("workgroupId", workgroupId)
        .orderBy("e.createdAt desc, e.id")
        .page(page);
  }

  /** Asks the database, whatever this transaction has read before. */
  boolean exists(UUID id) {
    return !entities
        .createQuery("select e.id from Credential e where e.id = :id", UUID.class)
        .setParameter("id", id)
        .getResultList()
        .isEmpty();
  }

  /**
   * Whoever gives a user a way in takes this and then looks again at what entitles them, so that
   * nothing under way outlives {@link #removeSessions}.
   */
  void lock(UUID userId) {
    locks.acquire("credentials " + userId);
  }

  /** Removes the user's tokens that expire, which are those that a login gives. */
  void removeSessions(UUID userId) {
    lock(userId);
    entities
        .createQuery("delete from Credential e where e.userId = :user and e.expiresAt is not null")
        .setParameter("user", userId)
        .executeUpdate();
  }

  void removeExpired() {
    entities
        .createQuery("delete from Credential e where e.expiresAt < :now")
        .setParameter("now", Instant.now())
        .executeUpdate();
  }

  /** An organization's credential sees the organization's; a user's token sees the user's own. */
  private Selection<Credential> visibleTo(Scope viewer, List<Credential.Kind> kinds) {
    Selection<Credential> inForce =
        new Selection<>(entities, Credential.class)
            .matching("e.kind in ?", kinds)
            .matching("e.expiresAt is null or e.expiresAt > ?", Instant.now());
    UUID organizationId = viewer.organizationId();
    return organizationId == null
        ? inForce.where("userId", viewer.userId())
        : inForce.where("organizationId", organizationId);
  }
}
