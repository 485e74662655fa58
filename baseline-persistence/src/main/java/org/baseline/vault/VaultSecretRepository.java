package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
class VaultSecretRepository extends OwnedRepository<VaultSecret> {
  VaultSecretRepository() {
    super(VaultSecret.class, "secret");
  }

  VaultSecret get(Vault vault, UUID id) {
    return in(vault).where("id", id).first().orElseThrow(() -> Refusal.notFound("secret", id));
  }

  Page<VaultSecret> page(Vault vault, @Nullable String type, PageRequest page) {
    return in(vault).whereGiven("type", type).orderBy("e.createdAt, e.id").page(page);
  }

  long count(Vault vault) {
    return in(vault).count();
  }

  private Selection<VaultSecret> in(Vault vault) {
    return of(vault.organizationId()).where("vaultId", vault.id());
  }
}
