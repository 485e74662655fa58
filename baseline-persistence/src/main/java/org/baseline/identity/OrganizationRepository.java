package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class OrganizationRepository {
  @PersistenceContext EntityManager entities;

  void add(Organization organization) {
    entities.persist(organization);
  }

  Organization get(UUID id) {
    return Optional.ofNullable(entities.find(Organization.class, id))
        .orElseThrow(() -> Refusal.notFound("organization", id));
  }

  List<UUID> ids() {
    return entities
        .createQuery("select e.id from Organization e order by e.createdAt", UUID.class)
        .getResultList();
  }

  Page<Organization> withMember(UUID userId, @Nullable UUID only, PageRequest page) {
    return new Selection<>(entities, Organization.class)
        .matching("e.id in (select m.organizationId from UserRole m where m.id = ?)", userId)
        .whereGiven("id", only)
        .orderBy("e.createdAt, e.id")
        .page(page);
  }
}
