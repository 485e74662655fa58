package org.baseline.simulator;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One move of a schedule. The dice pick among what is possible when its time comes, so a schedule
 * still runs with any of its actions left out.
 */
record Action(Kind kind, long dice) {
  /** With how often each is drawn. */
  enum Kind {
    SUBMIT(8),
    EXECUTE(2),
    PROVE(12),
    DELIVER(22),
    /** Everything flows for a moment, so that histories grow long enough to be interesting. */
    FLOW(10),
    APPROVE(4),
    REJECT(1),
    ANCHOR(6),
    MINE(3),
    FOLLOW_CHAIN(8),
    WAIT(3),
    LOSE(3),
    REPEAT(2),
    LOSE_ALL(1),
    CRASH(1),
    REORG(1),
    BACK_UP(2),
    RESTORE(2),
    LIE(12);

    private static final List<Kind> WEIGHTED =
        Stream.of(values())
            .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
            .toList();

    private final int weight;

    Kind(int weight) {
      this.weight = weight;
    }
  }

  static Action draw(SplittableRandom random) {
    return new Action(Kind.WEIGHTED.get(random.nextInt(Kind.WEIGHTED.size())), random.nextLong());
  }
}
