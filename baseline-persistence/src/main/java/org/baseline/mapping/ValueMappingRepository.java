package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.UUID;

@ApplicationScoped
class ValueMappingRepository extends NamedRepository<ValueMapping> {
  /** One state of a value mapping's codes and saved lines. */
  record Revision(UUID organizationId, UUID id, UUID revision) {}

  ValueMappingRepository() {
    super(ValueMapping.class, "value mapping");
  }

  /** Leaves the lists, which may be long, unread. */
  Optional<Revision> revisionOf(UUID organizationId, String reference) {
    return referredTo(organizationId, reference)
        .project(
            "e.id, e.revision",
            1,
            row -> new Revision(organizationId, (UUID) row[0], (UUID) row[1]))
        .stream()
        .findFirst();
  }
}
