package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.jwk.ECKey;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.text.ParseException;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.web3j.crypto.ECKeyPair;
import org.web3j.utils.Numeric;

/**
 * Keeps each hosted organization's protocol keys in its default vault, where users can see their
 * public parts and do nothing else with them.
 */
@ApplicationScoped
public class ProtocolKeys {
  private static final String IDENTITY = "protocol identity";
  private static final String SIGNING = "protocol message signing";
  private static final String ENCRYPTION = "protocol message encryption";

  @Inject VaultRepository vaults;
  @Inject VaultKeyRepository keys;
  @Inject Sealer sealer;

  private final Cache<UUID, OrganizationKeys> opened =
      Caffeine.newBuilder().maximumSize(1000).executor(Runnable::run).build();

  /** Makes the organization's default vault and the keys in it. */
  @Transactional
  public void create(UUID organizationId) {
    Vault vault =
        vaults.add(
            new Vault(
                organizationId,
                Vault.defaultId(organizationId),
                "default",
                "Holds the organization's protocol keys"));
    var fresh = OrganizationKeys.generate();
    KeyScheme.Material identity = Secp256k1.materialOf(fresh.identity());
    store(
        vault,
        new VaultKey.Label(
            KeySpec.SECP256K1, IDENTITY, null, identity.publicKey(), identity.address()),
        identity.secret());
    store(vault, SIGNING, fresh.signing());
    store(vault, ENCRYPTION, fresh.encryption());
  }

  public OrganizationKeys of(UUID organizationId) {
    // Loaded outside the cache's lock: a thread that waits there may hold a database connection.
    OrganizationKeys known = opened.getIfPresent(organizationId);
    if (known == null) {
      known = load(organizationId);
      opened.put(organizationId, known);
    }
    return known;
  }

  /** The organization with this address, if it is hosted here. */
  public Optional<UUID> organizationAt(Address address) {
    return keys.protocolKeyAt(address).map(VaultKey::organizationId);
  }

  private void store(Vault vault, String name, ECKey key) {
    String point =
        "0x04"
            + Numeric.toHexStringNoPrefix(key.getX().decode())
            + Numeric.toHexStringNoPrefix(key.getY().decode());
    store(
        vault,
        new VaultKey.Label(KeySpec.P_256, name, null, point, null),
        key.toJSONString().getBytes(UTF_8));
  }

  private void store(Vault vault, VaultKey.Label label, byte[] material) {
    UUID id = Sha256.uuid(vault.organizationId(), label.name());
    byte[] sealed = sealer.seal(material, VaultKey.purpose(vault.organizationId(), id));
    keys.add(new VaultKey(vault, id, label, sealed).reserveForProtocol());
  }

  private OrganizationKeys load(UUID organizationId) {
    try {
      return new OrganizationKeys(
          ECKeyPair.create(material(organizationId, IDENTITY)),
          ECKey.parse(new String(material(organizationId, SIGNING), UTF_8)),
          ECKey.parse(new String(material(organizationId, ENCRYPTION), UTF_8)));
    } catch (ParseException e) {
      throw new IllegalStateException("a message key of " + organizationId + " is no JWK", e);
    }
  }

  private byte[] material(UUID organizationId, String name) {
    VaultKey key =
        keys.find(organizationId, Sha256.uuid(organizationId, name))
            .orElseThrow(() -> Refusal.notFound("organization", organizationId));
    return sealer.open(key.sealed(), key.purpose());
  }
}
