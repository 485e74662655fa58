package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;

@ApplicationScoped
class VaultKeyRepository extends OwnedRepository<VaultKey> {
  VaultKeyRepository() {
    super(VaultKey.class, "key");
  }

  VaultKey get(Vault vault, UUID id) {
    return in(vault).where("id", id).first().orElseThrow(() -> Refusal.notFound("key", id));
  }

  Page<VaultKey> page(Vault vault, List<KeySpec> specs, PageRequest page) {
    if (specs.isEmpty()) {
      return page.of(List.of());
    }
    return in(vault).matching("e.spec in ?", specs).orderBy("e.createdAt, e.id").page(page);
  }

  long count(Vault vault) {
    return in(vault).count();
  }

  Optional<VaultKey> protocolKeyAt(Address address) {
    return new Selection<>(entities, VaultKey.class)
        .where("address", address)
        .matching("e.protocol = true")
        .first();
  }

  private Selection<VaultKey> in(Vault vault) {
    return of(vault.organizationId()).where("vaultId", vault.id());
  }
}
