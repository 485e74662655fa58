package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;

/**
 * A step as a Shield reads it.
 *
 * @param proof the 16 words of the Groth16 proof, the step's number, and two words for each
 *     signature, in the rising order of the signers' addresses
 * @param publicInputs the previous state, the next state and the signers' digest
 */
public record StepWords(List<BigInteger> proof, List<BigInteger> publicInputs) {
  static final int STEP_WORD = 16;

  public StepWords {
    proof = List.copyOf(proof);
    publicInputs = List.copyOf(publicInputs);
  }

  /** The step's number; in format 2, its circuit's. */
  public int step() {
    return proof.get(STEP_WORD).intValueExact();
  }

  /** Whether its number is below this count. */
  public boolean isOfOneOf(long circuits) {
    return proof.get(STEP_WORD).compareTo(BigInteger.valueOf(circuits)) < 0;
  }

  List<BigInteger> points() {
    return proof.subList(0, STEP_WORD);
  }

  List<BigInteger> signatures() {
    return proof.subList(STEP_WORD + 1, proof.size());
  }

  public BigInteger previous() {
    return publicInputs.get(0);
  }

  public BigInteger next() {
    return publicInputs.get(1);
  }

  public BigInteger signersDigest() {
    return publicInputs.get(2);
  }
}
