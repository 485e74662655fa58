package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;

@ApplicationScoped
class WorkgroupRepository extends OwnedRepository<Workgroup> {
  WorkgroupRepository() {
    super(Workgroup.class, "workgroup");
  }

  Page<Workgroup> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt desc, e.id").page(page);
  }

  List<Workgroup> all(UUID organizationId) {
    return of(organizationId).list();
  }

  List<Workgroup> ofAllOrganizations() {
    return new Selection<>(entities, Workgroup.class).list();
  }

  /** The organizations of this node that have a workgroup, and so an entry on chain. */
  List<UUID> organizations() {
    return entities
        .createQuery("select distinct w.organizationId from Workgroup w", Object.class)
        .getResultStream()
        .map(id -> UUID.fromString(id.toString()))
        .toList();
  }
}
