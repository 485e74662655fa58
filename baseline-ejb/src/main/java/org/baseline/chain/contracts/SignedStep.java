package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.zk.groth16.Proof;

/**
 * All that a Shield needs to take a step. The signatures may be in any order.
 *
 * @param skippable whether a Shield of format 2 may take its state on the word of a later step
 */
public record SignedStep(
    Transition transition, Proof proof, List<String> signatures, boolean skippable) {
  public SignedStep {
    signatures = List.copyOf(signatures);
  }

  /** One that the Shield must check. */
  public SignedStep(Transition transition, Proof proof, List<String> signatures) {
    this(transition, proof, signatures, false);
  }

  public StepWords words() {
    var bySigner = new TreeMap<Address, String>();
    for (String signature : signatures) {
      Address signer =
          transition
              .signer(signature)
              .orElseThrow(() -> Refusal.invalid("signatures", "a signature is malformed"));
      bySigner.put(signer, signature);
    }
    var words = new ArrayList<>(proof.evmWords());
    words.add(BigInteger.valueOf(transition.step()));
    bySigner.values().forEach(signature -> words.addAll(compact(signature)));
    return new StepWords(
        words,
        List.of(
            transition.previous().toBigInteger(),
            transition.next().toBigInteger(),
            transition.signersDigest().toBigInteger()));
  }

  /** EIP-2098: a low s leaves its top bit free for the parity that v gives. */
  static List<BigInteger> compact(String signature) {
    List<BigInteger> rs = Abi.words(signature);
    return List.of(rs.get(0), signature.endsWith("1c") ? rs.get(1).setBit(255) : rs.get(1));
  }
}
