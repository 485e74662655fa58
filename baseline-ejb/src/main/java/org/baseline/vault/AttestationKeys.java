package org.baseline.vault;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Objects;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;

/** Keeps the Ed25519 key with which an organization attests, beside its other protocol keys. */
@ApplicationScoped
public class AttestationKeys {
  private static final String NAME = "protocol attestation";
  private static final Ed25519 SCHEME = new Ed25519();

  @Inject VaultRepository vaults;
  @Inject VaultKeyRepository keys;
  @Inject Sealer sealer;

  /** In hexadecimal, with 0x. The key is made when it is first needed. */
  @Transactional
  public String publicKey(UUID organizationId) {
    return Objects.requireNonNull(keyOf(organizationId).label().publicKey());
  }

  @Transactional
  public byte[] sign(UUID organizationId, byte[] message) {
    VaultKey key = keyOf(organizationId);
    return SCHEME.sign(sealer.open(key.sealed(), key.purpose()), message, null);
  }

  public static boolean verifies(String publicKey, byte[] message, byte[] signature) {
    try {
      return SCHEME.verifies(publicKey, message, signature, null);
    } catch (Refusal malformedKey) {
      return false;
    }
  }

  private VaultKey keyOf(UUID organizationId) {
    UUID id = Sha256.uuid(organizationId, NAME);
    Vault vault = vaults.lock(organizationId, Vault.defaultId(organizationId));
    return keys.find(organizationId, id)
        .orElseGet(
            () -> {
              KeyScheme.Material fresh = SCHEME.generate();
              var label = new VaultKey.Label(KeySpec.ED25519, NAME, null, fresh.publicKey(), null);
              byte[] sealed = sealer.seal(fresh.secret(), VaultKey.purpose(organizationId, id));
              return keys.add(new VaultKey(vault, id, label, sealed).reserveForProtocol());
            });
  }
}
