package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;

@ApplicationScoped
class CeremonyRepository extends OwnedRepository<Ceremony> {
  CeremonyRepository() {
    super(Ceremony.class, "ceremony");
  }

  Optional<UUID> workgroupOf(UUID organizationId, UUID id) {
    return of(organizationId)
        .where("id", id)
        .project("e.workgroupId, e.id", 1, row -> (UUID) row[0])
        .stream()
        .findFirst();
  }

  Page<Ceremony> page(UUID organizationId, UUID workgroupId, PageRequest page) {
    return newestFirst(organizationId, workgroupId).page(page);
  }

  List<Ceremony> with(UUID organizationId, UUID workgroupId, Ceremony.Status status) {
    return newestFirst(organizationId, workgroupId).where("status", status).list();
  }

  private Selection<Ceremony> newestFirst(UUID organizationId, UUID workgroupId) {
    return of(organizationId).where("workgroupId", workgroupId).orderBy("e.createdAt desc, e.id");
  }
}
