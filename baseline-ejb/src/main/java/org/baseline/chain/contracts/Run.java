package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baseline.zk.field.Fr;

/**
 * Consecutive steps of one instance, of which the Shield checks the last and skips the rest.
 *
 * @param firstTrail the trail of the first of them
 * @param earlier the state that each skipped step follows
 */
public record Run(StepWords proved, BigInteger firstTrail, List<BigInteger> earlier) {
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
