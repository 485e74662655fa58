package org.baseline.workflow.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.Reminder;
import org.baseline.workflow.protocol.state.Reminder.Errand;

/**
 * Whatever waits for a partner is sent again, with growing pauses, until it is answered. So a lost
 * message delays an instance, and never strands it.
 */
record Reminders(WorkingCopy copy) {
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  /** Nothing answers the news of an instance, so it is repeated only so often. */
  private static final int MOST_ANNOUNCEMENTS = 6;

  void announce() {
    copy.sendToAll(_ -> new PeerMessage.Opened(copy.terms().charter()));
    if (!copy.terms().others().isEmpty()) {
      set(new Reminder(null, 0, Errand.ANNOUNCE));
    }
  }

  /** Each answer to a request to catch up begins with the instance's charter. */
  void inquireLaterIfCatchingUp() {
    if (copy.lookups().catchUpAskedAt().isPresent()) {
      set(new Reminder(null, 0, Errand.INQUIRE));
    }
  }

  void sendIfDue() {
    Reminder reminder = copy.instance().reminder();
    if (reminder.dueAt() == null || reminder.dueAt().isAfter(copy.now())) {
      return;
    }
    if (reminder.errand() == Errand.ANNOUNCE || mayBeWaitedOnAsOpener()) {
      copy.sendToAll(_ -> new PeerMessage.Opened(copy.terms().charter()));
    }
    if (waitsForPartners() || reminder.errand() == Errand.INQUIRE) {
      sendAgain();
    }
    if (waitsForChain()) {
      copy.readShield();
    }
    new RecordFiles(copy).askAgain();
    int sent = reminder.sent() + 1;
    boolean again = reminder.errand() == Errand.ANNOUNCE && sent < MOST_ANNOUNCEMENTS;
    set(
        new Reminder(
            copy.now().plus(pauseAfter(sent)), sent, again ? Errand.ANNOUNCE : Errand.NONE));
  }

  /** The pauses begin anew when the instance moves, or a new proposal waits. */
  void schedule() {
    Reminder reminder = copy.instance().reminder();
    boolean known =
        reminder.errand() == Errand.ANNOUNCE && copy.instance().status() != InstanceStatus.INIT;
    Errand errand = known ? Errand.NONE : reminder.errand();
    Instant soon = copy.now().plus(pauseAfter(0));
    Instant dueAt = reminder.dueAt();
    if (errand == Errand.NONE
        && !waitsForPartners()
        && !waitsForChain()
        && !new RecordFiles(copy).areAwaited()) {
      set(Reminder.NONE);
    } else if (dueAt == null || copy.hasMoved()) {
      set(new Reminder(soon, 0, errand));
    } else if (copy.hasPublishedAProposal()) {
      set(new Reminder(Collections.min(List.of(dueAt, soon)), 0, errand));
    }
  }

  /** In format 2 a partner's first step cannot introduce the instance to a third party. */
  private boolean mayBeWaitedOnAsOpener() {
    InstanceProcess process = copy.terms().process();
    return process != null
        && process.casting().opener().equals(copy.self())
        && copy.state().position() == 0
        && copy.open(Phase.PROPOSED).stream().anyMatch(first -> !copy.isOurs(first));
  }

  private void sendAgain() {
    Terms terms = copy.terms();
    for (Execution waiting : withoutAllSignatures()) {
      if (!copy.isOurs(waiting)) {
        new Countersigning(copy).sendSignature(waiting);
      } else if (waiting.is(Phase.PROPOSED)) {
        terms.others().stream()
            .filter(party -> !waiting.isSignedBy(party))
            .forEach(party -> copy.send(party, PeerMessage.Proposal.to(party, waiting, terms)));
      }
    }
    terms.others().forEach(new Inquiries(copy)::ask);
  }

  private List<Execution> withoutAllSignatures() {
    return Stream.concat(copy.open(Phase.PROPOSED).stream(), copy.liveAgreed().stream())
        .filter(execution -> !copy.isSignedByAll(execution))
        .toList();
  }

  private boolean waitsForPartners() {
    return !copy.open(Phase.PROPOSED).isEmpty() || new Inquiries(copy).hasDoubts();
  }

  private boolean waitsForChain() {
    Recovery recovery = copy.instance().recovery();
    return recovery.standing() != Recovery.Standing.CURRENT
        || recovery.leafInDoubt()
        || recovery.recapsWaiting()
        || copy.liveAgreed().stream().anyMatch(agreed -> agreed.is(Phase.FAILED));
  }

  private Duration pauseAfter(int sent) {
    long doubled = copy.terms().firstReminder().toMillis() << Math.min(sent, 20);
    return Duration.ofMillis(Math.min(doubled, LONGEST_PAUSE.toMillis()));
  }

  private void set(Reminder reminder) {
    copy.set(copy.instance().with(reminder));
  }
}
