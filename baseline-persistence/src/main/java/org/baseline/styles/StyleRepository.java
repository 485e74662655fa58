package org.baseline.styles;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class StyleRepository extends OwnedRepository<Style> {
  StyleRepository() {
    super(Style.class, "style");
  }

  Optional<Style> numbered(UUID organizationId, long serial) {
    return of(organizationId).where("serial", serial).first();
  }

  Optional<Style> lockNumbered(UUID organizationId, long serial) {
    return of(organizationId)
        .where("serial", serial)
        .locked(LockModeType.PESSIMISTIC_WRITE)
        .first();
  }

  Page<Style> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.serial").page(page);
  }
}
