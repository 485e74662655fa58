package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class VaultRepository extends OwnedRepository<Vault> {
  VaultRepository() {
    super(Vault.class, "vault");
  }

  Page<Vault> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt, e.id").page(page);
  }
}
