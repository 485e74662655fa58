package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class ProverRepository extends OwnedRepository<Prover> {
  ProverRepository() {
    super(Prover.class, "prover");
  }

  Page<Prover> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt, e.id").page(page);
  }
}
