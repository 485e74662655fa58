package org.baseline.entity;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;

@ApplicationScoped
class EntityTagRepository extends OwnedRepository<EntityTag> {
  EntityTagRepository() {
    super(EntityTag.class, "tag");
  }

  EntityTag require(UUID organizationId, long serial) {
    return of(organizationId)
        .where("serial", serial)
        .first()
        .orElseThrow(() -> Refusal.notFound("tag", serial));
  }

  List<EntityTag> all(UUID organizationId) {
    return of(organizationId).list();
  }

  Page<EntityTag> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.serial").page(page);
  }
}
