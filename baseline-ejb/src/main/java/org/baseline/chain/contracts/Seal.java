package org.baseline.chain.contracts;

import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.web3j.crypto.ECKeyPair;

/**
 * What the issuer of a certificate or an exit proof signs with its organization's key: the digest
 * of all of it.
 */
public record Seal(long chainId, Address shield, Fr digest) {
  public String sign(ECKeyPair identity) {
    return message().sign(identity);
  }

  public boolean isBy(Address issuer, String signature) {
    return message().signer(signature).filter(issuer::equals).isPresent();
  }

  private TypedMessage message() {
    return new TypedMessage(
        "Baseline Certificate",
        chainId,
        shield,
        "Certificate(bytes32 digest)",
        Abi.word(digest.toBigInteger()));
  }
}
