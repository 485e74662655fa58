package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.AttemptId;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Recovery;

/** Tells a partner again what it was told before, and never more than that. */
record Inquiries(WorkingCopy copy) {
  /** One small message can ask for a whole history, so a partner gets that only so often. */
  private static final Duration PAUSE_BETWEEN_HISTORIES = Duration.ofMinutes(5);

  /** Says where we stand, if that partner knows such a message. */
  void ask(Address partner) {
    if (!copy.knowsInquiries(partner)) {
      return;
    }
    List<AttemptId> awaited =
        copy.open(Phase.PROPOSED).stream()
            .filter(theirs -> theirs.proposer().equals(partner))
            .map(Execution::attemptId)
            .toList();
    int position = copy.state().position();
    int sureUpTo =
        hasDoubts()
            ? copy.liveAgreed().stream()
                .mapToInt(each -> each.position() - 1)
                .min()
                .orElse(position)
            : position;
    copy.send(
        partner, new PeerMessage.Inquiry(copy.terms().instanceId(), position, sureUpTo, awaited));
  }

  /** Whether partners may know more of the history than we do. */
  boolean hasDoubts() {
    Recovery recovery = copy.instance().recovery();
    return recovery.standing() != Recovery.Standing.CURRENT
        || recovery.recapsWaiting()
        || copy.liveAgreed().stream()
            .anyMatch(agreed -> agreed.is(Phase.FAILED) || !copy.isSignedByAll(agreed));
  }

  void answer(Address asker, PeerMessage.Inquiry inquiry) {
    inquiry.awaited().stream()
        .distinct()
        .limit(Countersigning.MOST_OPEN)
        .forEach(attempt -> tellOutcome(asker, attempt));
    int position = copy.state().position();
    if (inquiry.position() > position) {
      ask(asker);
    }

    Recovery recovery = copy.instance().recovery();
    Instant last = recovery.recapped().getOrDefault(asker, Instant.EPOCH);
    Duration pause =
        inquiry.sureUpTo() == position - 1 ? copy.terms().firstReminder() : PAUSE_BETWEEN_HISTORIES;
    if (inquiry.sureUpTo() < position && last.plus(pause).isBefore(copy.now())) {
      copy.set(recovery.afterRecapTo(asker, copy.now()));
      copy.agreedAfter(inquiry.sureUpTo()).forEach(agreed -> recap(asker, agreed));
      if (copy.lookups().catchUpAskedAt().isPresent()) {
        // It may have seen a step land that we forgot signing, whose leaf means nothing to us.
        copy.readShield();
      }
    }
  }

  /** What became of an attempt of ours that a partner still waits on. */
  void tellOutcome(Address partner, AttemptId attempt) {
    Optional<Execution> known = copy.find(attempt, copy.self());
    if (known.isEmpty()) {
      copy.send(partner, new PeerMessage.Closure(attempt, "its proposer has no record of it"));
      return;
    }
    Execution ours = known.get();
    if (ours.attempt().number() != attempt.number() || ours.is(Phase.QUEUED)) {
      copy.send(partner, new PeerMessage.Closure(attempt, null));
    } else if (ours.isAgreed()) {
      if (copy.isSignedByAll(ours)) {
        copy.send(partner, new PeerMessage.Agreement(attempt, ours.signatures(), null));
      }
    } else if (!ours.is(Phase.PROPOSED)) {
      copy.send(partner, new Closing(copy).closureOf(ours, partner));
    }
  }

  void recapSince(Address asker, Instant since) {
    if (!copy.terms().others().contains(asker)) {
      return;
    }
    copy.send(asker, new PeerMessage.Opened(copy.terms().charter()));
    for (Execution agreed : copy.agreedAfter(0)) {
      if (!requireNonNull(agreed.settlement().agreedAt()).isBefore(since)) {
        recap(asker, agreed);
      }
    }
    copy.open(Phase.PROPOSED).stream()
        .filter(copy::isOurs)
        .forEach(ours -> copy.send(asker, PeerMessage.Proposal.to(asker, ours, copy.terms())));
  }

  /** A node of the first protocol refuses a recap that lacks a signature, or a record for it. */
  private void recap(Address asker, Execution agreed) {
    boolean whole =
        copy.isSignedByAll(agreed)
            && (agreed.record().isPresent() || !copy.terms().takesPart(asker, agreed.step()));
    if (whole || copy.knowsInquiries(asker)) {
      var proposal = PeerMessage.Proposal.to(asker, agreed, copy.terms());
      copy.send(asker, new PeerMessage.Recap(agreed.proposer(), proposal, agreed.signatures()));
    }
  }
}
