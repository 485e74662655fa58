package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** An organization's vaults and the secrets in them. */
@ApplicationScoped
@Transactional
public class Vaults {
  @Inject VaultRepository vaults;
  @Inject VaultKeyRepository keys;
  @Inject VaultSecretRepository secrets;
  @Inject Sealer sealer;

  public UUID defaultVault(UUID organizationId) {
    return Vault.defaultId(organizationId);
  }

  /** Keeps a secret for the node in the default vault. Only admins read it; no one deletes it. */
  public UUID storeSecret(UUID organizationId, String name, String type, String value) {
    var label = new VaultSecret.Label(name, type, null);
    VaultSecret secret = addSecret(organizationId, defaultVault(organizationId), label, value);
    secret.markManaged();
    return secret.id();
  }

  Vault create(UUID organizationId, String name, @Nullable String description) {
    return vaults.add(new Vault(organizationId, UUID.randomUUID(), name, description));
  }

  Vault get(UUID organizationId, UUID id) {
    return vaults.get(organizationId, id);
  }

  Page<Vault> list(UUID organizationId, PageRequest page) {
    return vaults.page(organizationId, page);
  }

  /** A deleted key is gone for good, so each has to be deleted by name before its vault can be. */
  void delete(UUID organizationId, UUID id) {
    Vault vault = vaults.lock(organizationId, id);
    if (vault.isDefault()) {
      throw Refusal.forbidden("the default vault holds the protocol keys and cannot be deleted");
    }
    if (keys.count(vault) + secrets.count(vault) > 0) {
      throw Refusal.conflict("the vault is not empty; delete its keys and secrets first");
    }
    vaults.remove(vault);
  }

  VaultSecret addSecret(UUID organizationId, UUID vaultId, VaultSecret.Label label, String value) {
    Vault vault = vaults.lock(organizationId, vaultId);
    UUID id = UUID.randomUUID();
    byte[] sealed = sealer.seal(value.getBytes(UTF_8), VaultSecret.purpose(organizationId, id));
    return secrets.add(new VaultSecret(vault, id, label, sealed));
  }

  Page<VaultSecret> secrets(
      UUID organizationId, UUID vaultId, @Nullable String type, PageRequest page) {
    return secrets.page(get(organizationId, vaultId), type, page);
  }

  VaultSecret secret(UUID organizationId, UUID vaultId, UUID id) {
    return secrets.get(get(organizationId, vaultId), id);
  }

  String reveal(VaultSecret secret) {
    return new String(sealer.open(secret.sealed(), secret.purpose()), UTF_8);
  }

  void deleteSecret(UUID organizationId, UUID vaultId, UUID id) {
    VaultSecret secret = secret(organizationId, vaultId, id);
    if (secret.isManaged()) {
      throw Refusal.forbidden("secret " + id + " is kept by the node and cannot be deleted");
    }
    secrets.remove(secret);
  }
}
