package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
public class InstanceRepository extends OwnedRepository<StoredInstance> {
  /** The id that comes before all others. */
  public static final UUID START = new UUID(0, 0);

  InstanceRepository() {
    super(StoredInstance.class, "workflow instance");
  }

  public List<StoredInstance> withIds(UUID organizationId, Collection<UUID> ids) {
    return ids.isEmpty() ? List.of() : of(organizationId).matching("e.id in ?", ids).list();
  }

  /** A page of ids in their order, which goes on after the given one. */
  public List<UUID> idsAfter(
      UUID organizationId,
      @Nullable UUID workgroupId,
      Instant changedSince,
      UUID after,
      int limit) {
    return of(organizationId)
        .whereGiven("workgroupId", workgroupId)
        .matching("e.updatedAt >= ?", changedSince)
        .matching("e.id > ?", after)
        .orderBy("e.id")
        .project("e.id, e.updatedAt", limit, row -> (UUID) row[0]);
  }

  boolean exists(UUID organizationId, UUID id) {
    return of(organizationId).where("id", id).count() > 0;
  }

  public long count(UUID organizationId, UUID workgroupId, InstanceStatus status) {
    return of(organizationId).where("workgroupId", workgroupId).where("status", status).count();
  }

  /** Writes what has changed, for plain SQL in the same transaction to see. */
  void flush() {
    entities.flush();
  }
}
