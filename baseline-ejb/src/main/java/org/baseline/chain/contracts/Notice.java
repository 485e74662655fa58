package org.baseline.chain.contracts;

import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.web3j.crypto.ECKeyPair;

/**
 * What one party signs to leave an instance of format 2.
 *
 * @param signers the one-time addresses of all the instance's parties, in any order
 */
public record Notice(long chainId, Address shield, List<Address> signers) {
  public Notice {
    signers = signers.stream().distinct().sorted().toList();
  }

  public Fr signersDigest() {
    return OneTimeSigners.digest(signers);
  }

  public String sign(ECKeyPair oneTimeKey) {
    return message().sign(oneTimeKey);
  }

  /** Which of the signers made the signature, if the Shield would accept it. */
  public Optional<Address> signer(String signature) {
    return message().signer(signature).filter(signers::contains);
  }

  private TypedMessage message() {
    return new TypedMessage(
        ProcessShieldContract.DOMAIN,
        chainId,
        shield,
        "Notice(uint256 signersDigest)",
        Abi.word(signersDigest().toBigInteger()));
  }
}
