package org.baseline.simulator;

import java.time.Duration;
import java.util.List;
import org.baseline.zk.process.Flow;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;

/**
 * What format 2 adds to a simulated step. Each party has a role of its own.
 *
 * @param after the steps that it may follow, or {@link Succession#START}
 * @param unique whether a proposer may use a record's {@code ref} only once
 * @param adds whether it adds its record's {@code number} to the ledger's {@code total}
 */
record StepFlow(
    List<Integer> by,
    List<Integer> after,
    Flow.@Nullable Ending ends,
    @Nullable Duration within,
    boolean unique,
    boolean adds,
    boolean token) {

  StepFlow(
      List<Integer> by,
      List<Integer> after,
      Flow.@Nullable Ending ends,
      @Nullable Duration within,
      boolean unique,
      boolean adds) {
    this(by, after, ends, within, unique, adds, false);
  }

  Flow seenBy(List<Integer> participants) {
    return new Flow(
        by.stream().map(Cast::roleOf).toList(),
        participants.stream().map(Cast::roleOf).toList(),
        after.stream()
            .map(step -> step == Succession.START ? Flow.START : Cast.typeOf(step))
            .toList(),
        ends,
        within == null ? null : within.toSeconds() + "s",
        unique ? "ref" : null,
        unique,
        token);
  }
}
