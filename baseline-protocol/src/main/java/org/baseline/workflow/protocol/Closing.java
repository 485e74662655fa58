package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Phase;
import org.jspecify.annotations.Nullable;

/** How a proposal ends without an agreement, and how those who signed it are freed. */
record Closing(WorkingCopy copy) {
  private static final String GAVE_WAY =
      "it gave way to another proposal, and its proposer may try again";

  /** Far beyond any honest count, and far below the end of an int. */
  private static final int MOST_ATTEMPTS_FORGOTTEN = 1000;

  /** Our no to a partner's proposal. */
  void reject(Execution theirs, String reason) {
    repeatRejection(copy.publish(theirs.rejected(rejectedBy(copy.self()) + reason)));
  }

  void repeatRejection(Execution rejected) {
    String reason = requireNonNull(rejected.reason());
    String ours = rejectedBy(copy.self());
    copy.send(
        rejected.proposer(),
        new PeerMessage.Rejection(
            rejected.attemptId(),
            reason.startsWith(ours) ? reason.substring(ours.length()) : reason));
  }

  void rejectByHand(ExecutionId id, @Nullable String reason) {
    Execution execution = copy.get(id);
    String why = reason == null || reason.isBlank() ? "no reason was given" : reason;
    if (execution.awaitsApproval() || new RecordFiles(copy).holdBack(execution)) {
      reject(execution, why);
    } else if (copy.isOurs(execution) && execution.isOpen()) {
      close(execution, copy.terms().nameOf(copy.self()) + " withdrew it: " + why);
    } else {
      throw notForApproval();
    }
  }

  void closeOnRejection(Address party, PeerMessage.Rejection no) {
    copy.find(no.attempt(), copy.self())
        .filter(ours -> ours.isOpen() && ours.attempt().number() == no.attempt().number())
        .ifPresent(ours -> close(ours, rejectedBy(party) + no.reason()));
  }

  void setAside(Address proposer, PeerMessage.Closure closure) {
    String reason = closure.reason();
    copy.proposalNamed(closure.attempt(), proposer)
        .filter(theirs -> theirs.is(Phase.PROPOSED))
        .ifPresent(
            theirs ->
                copy.publish(
                    reason == null ? theirs.withdrawn(GAVE_WAY) : theirs.rejected(reason)));
  }

  /** Only after a restore, and with a pause, or any party could have us prove without end. */
  void proveAnew(PeerMessage.Returned returned) {
    Optional<Execution> ours =
        copy.find(returned.attempt(), copy.self())
            .filter(open -> open.is(Phase.PROPOSED) && open.leadsTo(returned.state()));
    if (ours.isPresent() && copy.lookups().catchUpAskedAt().isPresent()) {
      requeueBeyond(ours.get(), returned.attempt().number());
      copy.set(copy.instance().queue().heldUntil(copy.now().plus(copy.terms().firstReminder())));
    }
  }

  /** Our own proposal goes back to the queue; another's is set aside. */
  void giveWay(Execution proposed) {
    if (copy.isOurs(proposed)) {
      requeueBeyond(proposed, proposed.attempt().number());
    } else {
      copy.publish(proposed.withdrawn(GAVE_WAY));
    }
  }

  private void requeueBeyond(Execution ours, int number) {
    int known = ours.attempt().number();
    Execution requeued = ours.requeued(Math.clamp(number, known, known + MOST_ATTEMPTS_FORGOTTEN));
    copy.sendToAll(_ -> new PeerMessage.Closure(ours.attemptId(), null));
    copy.publish(requeued);
  }

  /** What needs the signature of a party that was removed can never be agreed. */
  void rejectWhatNeeds(List<Address> removed) {
    Terms terms = copy.terms();
    terms.parties().stream()
        .filter(party -> removed.contains(party.address()))
        .findFirst()
        .map(gone -> gone.name() + " was removed from the workgroup")
        .ifPresent(reason -> copy.open().forEach(open -> copy.publish(open.rejected(reason))));
  }

  /** A reason may quote the record, so only participants get it. */
  PeerMessage closureOf(Execution ours, Address party) {
    return new PeerMessage.Closure(
        ours.attemptId(),
        copy.terms().takesPart(party, ours.step()) ? ours.reason() : "a participant rejected it");
  }

  void close(Execution ours, String reason) {
    Execution rejected = copy.publish(ours.rejected(reason));
    if (ours.is(Phase.PROPOSED)) {
      copy.sendToAll(party -> closureOf(rejected, party));
    }
  }

  private String rejectedBy(Address party) {
    return copy.terms().nameOf(party) + " rejected it: ";
  }

  static Refusal notForApproval() {
    return Refusal.wrongState("the execution does not wait for this organization's approval");
  }
}
