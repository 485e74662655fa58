package org.baseline.workflow.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.AttemptId;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;

/**
 * In format 2 rules read a step's time, so no one may date a step back. A proposal ages only until
 * it reaches the inbox: a receiver that is down, or waits for a person, does not make it stale.
 */
record Staleness(WorkingCopy copy) {
  private static final Duration OLDEST = Duration.ofMinutes(5);

  /** A younger one would be sent back again, and any party could have us prove without end. */
  private static final Duration WORTH_PROVING_ANEW = Duration.ofMinutes(1);

  private static final String SENT_BACK =
      "it is dated more than five minutes before it arrived, and was sent back to be proved anew";

  boolean isStale(Instant proposedAt, Instant arrivedAt) {
    return copy.terms().process() != null && proposedAt.isBefore(arrivedAt.minus(OLDEST));
  }

  void sendBack(Execution proposed) {
    copy.publish(proposed.rejected(SENT_BACK));
    copy.send(proposed.proposer(), new PeerMessage.Stale(proposed.attemptId()));
  }

  static boolean wasSentBack(Execution theirs) {
    return theirs.is(Phase.REJECTED) && SENT_BACK.equals(theirs.reason());
  }

  void proveAnew(Address party, AttemptId attempt) {
    Optional<Execution> ours =
        copy.find(attempt, copy.self())
            .filter(open -> open.is(Phase.PROPOSED) && open.attempt().number() == attempt.number());
    if (ours.isEmpty()) {
      return;
    }
    if (ours.get().transition().proposedAt().isBefore(copy.now().minus(WORTH_PROVING_ANEW))) {
      new Closing(copy).giveWay(ours.get());
    } else {
      new Closing(copy)
          .close(
              ours.get(),
              copy.terms().nameOf(party)
                  + " finds it more than five minutes old, though it was just made: a clock is wrong");
    }
  }
}
