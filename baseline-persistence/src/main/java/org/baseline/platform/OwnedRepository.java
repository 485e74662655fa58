package org.baseline.platform;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;

/** The base of repositories whose every query is scoped to one organization. */
public abstract class OwnedRepository<T extends Owned> {
  @PersistenceContext protected EntityManager entities;

  private final Class<T> type;
  private final String kind;

  /** The kind is what a user calls such an object, for the message when one is missing. */
  protected OwnedRepository(Class<T> type, String kind) {
    this.type = type;
    this.kind = kind;
  }

  public T add(T entity) {
    entities.persist(entity);
    return entity;
  }

  public void remove(T entity) {
    entities.remove(entity);
  }

  public Optional<T> find(UUID organizationId, UUID id) {
    return of(organizationId).where("id", id).byKey();
  }

  public T get(UUID organizationId, UUID id) {
    return find(organizationId, id).orElseThrow(() -> Refusal.notFound(kind, id));
  }

  /** Reads the object afresh and keeps other writers out until the transaction ends. */
  public Optional<T> findLocked(UUID organizationId, UUID id) {
    return of(organizationId).where("id", id).locked(LockModeType.PESSIMISTIC_WRITE).first();
  }

  public T lock(UUID organizationId, UUID id) {
    return findLocked(organizationId, id).orElseThrow(() -> Refusal.notFound(kind, id));
  }

  protected Selection<T> of(UUID organizationId) {
    return new Selection<>(entities, type).where("organizationId", organizationId);
  }
}
