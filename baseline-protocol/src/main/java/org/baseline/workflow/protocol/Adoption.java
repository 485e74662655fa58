package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Sha256;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import tools.jackson.databind.JsonNode;

/** Takes a step into the history from the attempts that we keep, in place of any rival. */
record Adoption(WorkingCopy copy) {
  private static final String OVERTURNED =
      Anchoring.notAnchored("the Shield took another step in its place, which all had signed too");

  /** Fails all that was agreed beyond the start of the branch, the newest first. */
  void overturnAfter(Branch branch) {
    overturnAfter(branch, OVERTURNED);
  }

  void overturnAfter(Branch branch, String reason) {
    List<Execution> shared = branch.shared();
    for (Execution loser : copy.agreedAfter(shared.size()).reversed()) {
      // With all its signatures, in case a reorg brings it back.
      copy.keep(SignedAttempt.of(loser, null));
      copy.overturn(loser, reason);
      if (loser.record().isPresent()) {
        copy.emit(new Effect.Retract(loser, reason));
      }
    }
    Instant clock = shared.isEmpty() ? Instant.EPOCH : shared.getLast().transition().proposedAt();
    copy.set(copy.instance().at(branch.start(copy.state()), clock));
  }

  /** The step follows our state, and we are sure that we signed it. */
  void adopt(Branch.Step step) {
    List<SignedAttempt> accounts = step.usable(copy);
    // A partner that hides which of our own records this is would have us propose it again.
    SignedAttempt account =
        accounts.stream()
            .filter(each -> copy.find(each.executionId()).filter(it -> fits(it, each)).isPresent())
            .findFirst()
            .orElse(accounts.getFirst());
    Attempt attempt = Attempt.of(mended(account), account.salt(), Attempt.Approval.NOT_NEEDED);
    for (Signature signature : step.signatures()) {
      attempt = attempt.signedBy(signature);
    }
    if (!attempt.isSignedBy(copy.self())) {
      String ours = copy.cryptography().sign(account.step(), account.transition());
      attempt = attempt.signedBy(new Signature(copy.self(), ours));
    }
    new Agreeing(copy).advance(executionFor(account).carrying(account.content()), attempt);
  }

  /** No signature covers an id, so one that names something else is not given to this step. */
  private Execution executionFor(SignedAttempt account) {
    ExecutionId id = account.executionId();
    Optional<Execution> known = copy.find(id);
    while (known.isPresent() && !fits(known.get(), account)) {
      id = new ExecutionId(Sha256.uuid(id.value(), account.transition().next().toHex()));
      known = copy.find(id);
    }
    return known.orElse(
        Execution.queued(
            id, copy.terms().instanceId(), account.step(), account.proposer(), copy.now()));
  }

  private boolean fits(Execution known, SignedAttempt account) {
    return known.instanceId().equals(copy.terms().instanceId())
        && known.proposer().equals(account.proposer())
        && known.step() == account.step()
        && !known.isAgreed()
        && (!copy.isOurs(known)
            || account.toldBy() == null
            || known.record().equals(Optional.ofNullable(account.content().record())));
  }

  /** Nor, in format 1, does one cover the date, or whether the record holds finality back. */
  private ProvedTransition mended(SignedAttempt account) {
    var checks = new StepChecks(copy);
    ProvedTransition transition = account.transition();
    if (transition.process() != null) {
      return transition;
    }
    JsonNode record = account.content().record();
    boolean holds =
        copy.terms().step(account.step()).hasFinalityRules()
            && (record == null
                ? transition.holdsFinality()
                : checks.judge(account.step(), record, transition.proposedAt()).holdsFinality());
    return transition.with(checks.dateFrom(transition.proposedAt()), holds);
  }
}
