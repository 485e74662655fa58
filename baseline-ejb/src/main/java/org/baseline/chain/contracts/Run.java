package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baseline.platform.Refusal;
import org.baseline.zk.field.Fr;

/**
 * Consecutive steps of one instance, of which the Shield checks the last and skips the rest.
 *
 * @param firstTrail the trail of the first of them
 * @param earlier the state that each skipped step follows
 */
public record Run(StepWords proved, BigInteger firstTrail, List<BigInteger> earlier) {
  private static final int TRAIL_WORD = 3;

  public Run {
    earlier = List.copyOf(earlier);
  }

  /** Reads the proof and the signatures of the last step alone. */
  public static Run of(List<SignedStep> consecutiveSteps) {
    Fr trail = consecutiveSteps.getFirst().transition().trail();
    return new Run(
        consecutiveSteps.getLast().words(),
        Objects.requireNonNull(trail, "only a step with a trail can be part of a run")
            .toBigInteger(),
        consecutiveSteps.subList(0, consecutiveSteps.size() - 1).stream()
            .map(step -> step.transition().previous().toBigInteger())
            .toList());
  }

  /**
   * A client's run, in the arguments that a step of format 1 has.
   *
   * @param inputs the three public inputs, the first trail and the earlier states
   */
  public static Run ofWords(List<BigInteger> proof, List<BigInteger> inputs) {
    if (proof.size() <= StepWords.STEP_WORD) {
      throw Refusal.invalid(
          "proof", "a proof is 16 words, followed by the circuit's number and the signatures");
    }
    if (inputs.size() <= TRAIL_WORD) {
      throw Refusal.invalid(
          "publicInputs",
          "a Shield of format 2 needs the previous state, the next state, the signers' digest and"
              + " the trail");
    }
    return new Run(
        new StepWords(proof, inputs.subList(0, TRAIL_WORD)),
        inputs.get(TRAIL_WORD),
        inputs.subList(TRAIL_WORD + 1, inputs.size()));
  }

  /** The state that its first step follows. */
  public BigInteger start() {
    return earlier.isEmpty() ? proved.previous() : earlier.getFirst();
  }

  /** Its steps from the one that follows this state; empty if none does. */
  public Optional<Run> after(BigInteger head) {
    int done = head.equals(proved.previous()) ? earlier.size() : earlier.indexOf(head);
    if (done < 0) {
      return Optional.empty();
    }
    Fr trail = Fr.of(firstTrail);
    for (BigInteger state : earlier.subList(0, done)) {
      trail = Transition.trailAfter(trail, Fr.of(state));
    }
    return Optional.of(
        new Run(proved, trail.toBigInteger(), earlier.subList(done, earlier.size())));
  }
}
