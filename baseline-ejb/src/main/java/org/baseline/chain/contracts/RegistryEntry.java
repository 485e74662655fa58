package org.baseline.chain.contracts;

import com.nimbusds.jose.jwk.ECKey;
import java.math.BigInteger;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;

/**
 * What an organization says of itself on the chain. The address vouches for the rest; nothing
 * vouches that the name is true.
 *
 * @param endpoint the NATS server that has its inbox
 * @param publicKey the secp256k1 key of its address, from which its one-time signers derive
 * @param formats what its node knows
 */
public record RegistryEntry(
    Address address,
    String name,
    String endpoint,
    ECKey signing,
    ECKey encryption,
    BigInteger publicKey,
    Formats formats) {

  static RegistryEntry of(OrganizationKeys keys, String name, String endpoint) {
    return new RegistryEntry(
        keys.address(),
        name,
        endpoint,
        keys.signing().toPublicJWK(),
        keys.encryption().toPublicJWK(),
        keys.identity().getPublicKey(),
        Formats.OURS);
  }
}
