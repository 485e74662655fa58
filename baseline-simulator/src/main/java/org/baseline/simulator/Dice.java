package org.baseline.simulator;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The choices of one action. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  <T> Optional<T> oneOf(List<T> choices) {
    return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(below(choices.size())));
  }

  <T> Optional<T> takeOneOf(List<T> choices) {
    return choices.isEmpty()
        ? Optional.empty()
        : Optional.of(choices.remove(below(choices.size())));
  }
}
