package org.baseline.simulator;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that a seed fixes: who takes part in what, and the schedule. */
record Scenario(Cast cast, List<Action> actions) {
  static Scenario of(long seed) {
    var random = new SplittableRandom(seed);
    int parties = random.nextInt(2, 5);
    int liar = random.nextBoolean() ? random.nextInt(parties) : Cast.NOBODY;
    int forgetful = random.nextBoolean() ? random.nextInt(parties) : Cast.NOBODY;
    int count = random.nextInt(1, 4);
    List<Cast.Step> steps =
        IntStream.range(0, count).mapToObj(i -> step(random, parties, i == count - 1)).toList();
    return new Scenario(
        new Cast(parties, liar, forgetful == liar ? Cast.NOBODY : forgetful, steps),
        Stream.generate(() -> Action.draw(random)).limit(random.nextInt(40, 200)).toList());
  }

  /** All take part in the last step, since a party is whoever takes part in any. */
  private static Cast.Step step(SplittableRandom random, int parties, boolean isLast) {
    int sure = random.nextInt(parties);
    List<Integer> participants =
        IntStream.range(0, parties)
            .filter(party -> isLast || party == sure || random.nextInt(4) > 0)
            .boxed()
            .toList();
    return new Cast.Step(
        participants,
        random.nextInt(isLast ? 8 : 2) > 0,
        random.nextInt(5) == 0,
        isLast || random.nextBoolean(),
        random.nextInt(5) == 0);
  }
}
