package org.baseline.certificate.instance;

import java.math.BigInteger;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.platform.Address;
import org.web3j.crypto.Keys;

/**
 * An organization that signs every step.
 *
 * @param publicKey the secp256k1 key behind the address, in hexadecimal
 */
public record Party(String name, Address address, String publicKey) {
  /** Throws {@link BadCertificate} unless it is the key of the address. */
  public BigInteger checkedKey() {
    String quoted = IssuerText.name(name);
    BadCertificate.unless(publicKey.matches("[0-9a-f]{1,128}"), quoted + " has no public key");
    var key = new BigInteger(publicKey, 16);
    BadCertificate.unless(
        new Address("0x" + Keys.getAddress(key)).equals(address),
        "the public key of " + quoted + " is not that of its address");
    return key;
  }
}
