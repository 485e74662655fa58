package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import org.web3j.utils.Numeric;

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

  /** The same id each time for one name, from which no one else can learn or confirm the name. */
  public UUID pseudonym(String name) {
    byte[] secret = Numeric.toBytesPadded(identity.getPrivateKey(), 32);
    var bits =
        ByteBuffer.wrap(Hkdf.derive(secret, "baseline pseudonym/1", name.getBytes(UTF_8), 16));
    return Sha256.uuid(new UUID(bits.getLong(), bits.getLong()), name);
  }

  /** Leaves the private keys out of logs. */
  @Override
  public String toString() {
    return "keys of " + address();
  }
}
