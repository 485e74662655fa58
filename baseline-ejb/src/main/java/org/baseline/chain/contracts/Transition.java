package org.baseline.chain.contracts;

import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ECKeyPair;

/**
 * What each signer of an instance signs: that this step takes it from one state to the next, in
 * this Shield on this chain.
 *
 * @param step counted from 0; in format 2, the index of the circuit that proves it
 * @param trail in format 2 only: a hash of the states before {@code previous}, zero at first
 */
public record Transition(
    long chainId,
    Address shield,
    int step,
    Fr previous,
    Fr next,
    Fr signersDigest,
    @Nullable Fr trail) {

  /** One of format 1. */
  public Transition(
      long chainId, Address shield, int step, Fr previous, Fr next, Fr signersDigest) {
    this(chainId, shield, step, previous, next, signersDigest, null);
  }

  /** The trail of the step that comes after one with this trail and this previous state. */
  public static Fr trailAfter(Fr trail, Fr previous) {
    return ProcessState.trailAfter(trail, previous);
  }

  /** Whether it is the very next step of the same instance. */
  public boolean follows(Transition earlier) {
    return previous.equals(earlier.next)
        && signersDigest.equals(earlier.signersDigest)
        && shield.equals(earlier.shield)
        && (earlier.trail == null
            ? trail == null
            : trailAfter(earlier.trail, earlier.previous).equals(trail));
  }

  public String sign(ECKeyPair oneTimeKey) {
    return message().sign(oneTimeKey);
  }

  /** Who made the signature, if the Shield would accept its form. */
  public Optional<Address> signer(String signature) {
    return message().signer(signature);
  }

  private TypedMessage message() {
    if (trail == null) {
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
    return new TypedMessage(
        ProcessShieldContract.DOMAIN,
        chainId,
        shield,
        "Transition(uint256 circuit,uint256 previous,uint256 next,uint256 signersDigest,"
            + "uint256 trail)",
        new Uint256(step),
        Abi.word(previous.toBigInteger()),
        Abi.word(next.toBigInteger()),
        Abi.word(signersDigest.toBigInteger()),
        Abi.word(trail.toBigInteger()));
  }
}
