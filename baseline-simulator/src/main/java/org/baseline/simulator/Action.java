package org.baseline.simulator;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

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
    LIE(12),

    // The rest are drawn in format 2 alone.
    /** A lie that format 1 has no room for. */
    FORGE(6),
    /** A record and a moment of flow, to make up for the records that their roles rule out. */
    GO_ON(5),
    /** Long enough for a proposal to go stale, a step to be late, or a notice to end. */
    WAIT_LONG(1),
    GO_DOWN_OR_UP(1),
    USE_KEY_ELSEWHERE(1),
    TERMINATE(1);

    private static final List<Kind> IN_FORMAT_1 = weighted(EnumSet.range(SUBMIT, LIE));
    private static final List<Kind> IN_FORMAT_2 = weighted(EnumSet.allOf(Kind.class));

    private final int weight;

    Kind(int weight) {
      this.weight = weight;
    }

    private static List<Kind> weighted(Set<Kind> kinds) {
      return kinds.stream()
          .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
          .toList();
    }
  }

  static Action draw(SplittableRandom random, boolean inFormat2) {
    List<Kind> kinds = inFormat2 ? Kind.IN_FORMAT_2 : Kind.IN_FORMAT_1;
    return new Action(kinds.get(random.nextInt(kinds.size())), random.nextLong());
  }
}
