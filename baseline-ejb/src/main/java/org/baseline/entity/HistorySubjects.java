package org.baseline.entity;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import org.baseline.history.Subject;
import org.baseline.history.Subjects;

/** Tells the history context about entities. */
@ApplicationScoped
class HistorySubjects implements Subjects {
  @Inject EntityRepository entities;
  @Inject EntityTypeRepository types;
  @Inject EntityLocks locks;

  static Subject subject(String entityId, EntityType type) {
    return new Subject(entityId, type.schema(), type.isBound());
  }

  @Override
  public Map<String, Subject> find(UUID organizationId, Collection<String> entityIds) {
    Collection<StoredEntity> found = entities.withIds(organizationId, entityIds).values();
    Map<String, EntityType> byCode =
        types.byCode(organizationId, found.stream().map(StoredEntity::typeId));
    return found.stream()
        .filter(entity -> byCode.containsKey(entity.typeId()))
        .collect(
            toMap(
                StoredEntity::id,
                entity -> subject(entity.id(), requireNonNull(byCode.get(entity.typeId())))));
  }

  @Override
  public Map<String, Subject> lock(UUID organizationId, Collection<String> entityIds) {
    locks.write(organizationId, entityIds);
    return find(organizationId, entityIds);
  }

  @Override
  public void requireType(UUID organizationId, String typeId) {
    types.require(organizationId, typeId);
  }
}
