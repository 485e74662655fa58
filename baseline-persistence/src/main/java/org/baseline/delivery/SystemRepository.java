package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;

/** Each organization's systems of record. */
@ApplicationScoped
class SystemRepository extends OwnedRepository<SystemOfRecord> {
  SystemRepository() {
    super(SystemOfRecord.class, "system");
  }

  /** Plain SQL sees a system only once it is written. */
  void flush() {
    entities.flush();
  }

  /** Oldest first. */
  List<SystemOfRecord> inWorkgroup(UUID organizationId, UUID workgroupId) {
    return of(organizationId).where("workgroupId", workgroupId).orderBy("e.createdAt, e.id").list();
  }

  List<SystemOfRecord> all(UUID organizationId) {
    return of(organizationId).list();
  }
}
