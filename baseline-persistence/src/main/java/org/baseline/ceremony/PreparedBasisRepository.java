package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
class PreparedBasisRepository extends OwnedRepository<PreparedBasis> {
  PreparedBasisRepository() {
    super(PreparedBasis.class, "basis");
  }
}
