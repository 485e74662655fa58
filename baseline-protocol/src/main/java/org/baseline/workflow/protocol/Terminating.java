package org.baseline.workflow.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.SeenNotice;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/**
 * How one party leaves an instance alone. From its notice on, no one signs a new step, and everyone
 * sends the Shield what is agreed. When the period is over, the head is the instance's last state.
 */
record Terminating(WorkingCopy copy) {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
  private static final String TOO_LATE =
      Anchoring.notAnchored("the instance was terminated before it reached the chain");

  void giveNotice() {
    if (copy.terms().process() == null) {
      throw Refusal.wrongState("only an instance of a workflow of format 2 can be terminated");
    }
    InstanceStatus status = copy.instance().status();
    if (status.hasEnded() && status != InstanceStatus.TERMINATED) {
      throw Refusal.wrongState("the instance is " + Json.nameOf(status) + " already");
    }
    Termination known = copy.instance().termination();
    if (copy.isFrozen() || (known != null && known.askedByUs())) {
      return;
    }
    // A partner's notice will not do for ours: a reorg may drop it, and the partner not resend it.
    Instant checkAt = copy.now().plus(copy.terms().firstReminder());
    set(
        known == null
            ? new Termination(copy.self(), true, null, null, checkAt)
            : known.alsoAskedByUs());
    copy.emit(new Effect.GiveNotice());
  }

  /** A reading may be older than the last, and then counts only for what can never change. */
  void follow(Input.ShieldRead read, boolean isNewest) {
    Termination known = copy.instance().termination();
    SeenNotice notice = read.notice();
    boolean ours = known != null && known.askedByUs();
    if (copy.isFrozen()) {
      return;
    }
    if (notice != null && notice.isOver()) {
      set(new Termination(notice.by(), ours, notice.endsAt(), read.head(), null));
    } else if (isNewest && notice != null) {
      set(new Termination(notice.by(), ours, notice.endsAt(), null, nextCheck(notice.endsAt())));
    } else if (isNewest && known != null) {
      set(ours ? new Termination(copy.self(), true, null, null, known.checkAt()) : null);
    }
  }

  void checkIfDue() {
    Termination known = copy.instance().termination();
    if (known != null && known.checkAt() != null && !known.checkAt().isAfter(copy.now())) {
      Instant endsAt = known.endsAt();
      set(
          known.checkedAgainAt(
              endsAt == null ? copy.now().plus(copy.terms().firstReminder()) : nextCheck(endsAt)));
      copy.readShield();
    }
  }

  /** Ends what can no longer be agreed, and at last what can no longer be anchored. */
  void settle() {
    Optional<String> objection = objectionToSteps();
    if (objection.isEmpty()) {
      return;
    }
    if (!copy.isAtLastHead()) {
      lastHead()
          .flatMap(head -> Branch.leadingTo(head, copy))
          .filter(branch -> branch.steps().isEmpty())
          .ifPresent(branch -> new Adoption(copy).overturnAfter(branch, TOO_LATE));
    }
    var closing = new Closing(copy);
    for (Execution open : copy.open()) {
      if (copy.isOurs(open)) {
        closing.close(open, objection.get());
      } else if (!open.isSignedBy(copy.self())) {
        closing.reject(open, objection.get());
      } else if (copy.isAtLastHead()) {
        // No sooner, since what we have signed may be the very step that leads there.
        copy.publish(open.rejected(objection.get()));
      }
    }
  }

  Optional<String> objectionToSteps() {
    return Optional.ofNullable(copy.instance().termination())
        .map(
            known ->
                copy.terms().nameOf(known.by())
                    + " has terminated the instance, which takes no more steps");
  }

  private Optional<Fr> lastHead() {
    return Optional.ofNullable(copy.instance().termination()).map(Termination::lastHead);
  }

  /** After the end, a block still has to become final, which on some chains takes minutes. */
  private Instant nextCheck(Instant endsAt) {
    if (endsAt.isAfter(copy.now())) {
      return endsAt;
    }
    long overdue = Duration.between(endsAt, copy.now()).toMillis();
    return copy.now()
        .plusMillis(Math.clamp(overdue / 4, SHORTEST_PAUSE.toMillis(), LONGEST_PAUSE.toMillis()));
  }

  private void set(@Nullable Termination termination) {
    copy.set(copy.instance().under(termination));
  }
}
