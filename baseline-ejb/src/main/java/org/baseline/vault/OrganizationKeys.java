package org.baseline.vault;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import org.baseline.platform.Address;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;

/**
 * The private keys with which an organization takes part in the protocol.
 *
 * @param identity secp256k1; it gives the organization its address and its one-time signers
 * @param signing P-256; signs its messages
 * @param encryption P-256; opens the messages that are sent to it
 */
public record OrganizationKeys(ECKeyPair identity, ECKey signing, ECKey encryption) {
  public static OrganizationKeys generate() {
    try {
      return new OrganizationKeys(
          ECKeyPair.create(Secp256k1.newPrivateKey()),
          new ECKeyGenerator(Curve.P_256).generate(),
          new ECKeyGenerator(Curve.P_256).generate());
    } catch (JOSEException e) {
      throw new IllegalStateException("every JDK has P-256", e);
    }
  }

  public Address address() {
    return new Address("0x" + Keys.getAddress(identity));
  }

  /** Leaves the private keys out of logs. */
  @Override
  public String toString() {
    return "keys of " + address();
  }
}
