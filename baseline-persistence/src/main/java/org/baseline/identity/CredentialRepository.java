package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class CredentialRepository {
  @PersistenceContext EntityManager entities;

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

  Optional<Credential> withSecretHash(String hash) {
    return new Selection<>(entities, Credential.class).where("secretHash", hash).first();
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

  /** Removes the user's tokens that expire, which are those that a login gives. */
  void removeSessions(UUID userId) {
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
