package org.baseline.chain.contracts;

import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ECKeyPair;

/**
 * What each signer of an instance signs: that this step, counted from 0, takes it from one state to
 * the next, in this Shield on this chain.
 */
public record Transition(
    long chainId, Address shield, int step, Fr previous, Fr next, Fr signersDigest) {

  public String sign(ECKeyPair oneTimeKey) {
    return message().sign(oneTimeKey);
  }

  /** Who made the signature, if the Shield would accept its form. */
  public Optional<Address> signer(String signature) {
    return message().signer(signature);
  }

  private TypedMessage message() {
    return new TypedMessage(
        "Baseline Shield",
        chainId,
        shield,
        "Transition(uint256 step,uint256 previous,uint256 next,uint256 signersDigest)",
        new Uint256(step),
        Abi.word(previous.toBigInteger()),
        Abi.word(next.toBigInteger()),
        Abi.word(signersDigest.toBigInteger()));
  }
}
