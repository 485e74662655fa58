package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.State;

/**
 * How a party takes back steps that it lacks. All the signatures on a step show that it was signed,
 * and not that it stood: it may have been withdrawn. A party that has restored a backup cannot
 * tell, so it takes a step only if it leads to the Shield's head, or if every other party vouches
 * for it.
 */
record Recaps(WorkingCopy copy) {
  void receive(Address sender, PeerMessage.Recap recap) {
    var agreeing = new Agreeing(copy);
    ProvedTransition transition = recap.proposal().transition();
    Optional<Execution> agreed = copy.agreedLeadingTo(transition.next());
    if (agreed.isPresent()) {
      copy.put(agreeing.withGenuine(agreed.get(), recap.signatures()));
    } else if (copy.lookups().catchUpAskedAt().isPresent()) {
      note(checked(sender, recap));
    } else {
      Execution signed = agreeing.withGenuine(remembered(recap.proposal()), recap.signatures());
      // A sender that lacks a signature has the step from the chain, and so will we.
      if (copy.isSignedByAll(signed)) {
        agreeing.takeSignedByAll(signed, sender);
      }
    }
  }

  /** Whether the execution is from before a restore, so that we may have seen it withdrawn. */
  boolean mayHaveForgottenTheEndOf(Execution execution) {
    return copy.lookups().catchUpAskedAt().filter(execution.createdAt()::isBefore).isPresent();
  }

  /** Keeps a partner's word, and has the head read. */
  void note(SignedAttempt told) {
    boolean isNews =
        copy.signedAfter(told.transition().position() - 1).stream()
            .filter(kept -> Objects.equals(kept.toldBy(), told.toldBy()))
            .filter(kept -> kept.transition().isSameChangeAs(told.transition()))
            .allMatch(kept -> kept.signatures().size() < told.signatures().size());
    if (isNews) {
      copy.keep(told);
    }
    copy.set(copy.instance().recovery().withRecapsWaiting(true));
    copy.readShield();
  }

  /** For steps that are not anchored. The Shield's head must be in our history. */
  void takeThoseThatAllVouchFor() {
    while (true) {
      List<Branch.Step> told = copy.isFrozen() ? List.of() : successors();
      Optional<Branch.Step> vouched =
          told.stream().filter(step -> allVouchFor(step, told)).findFirst();
      if (vouched.isEmpty()) {
        copy.set(copy.instance().recovery().withRecapsWaiting(!told.isEmpty()));
        return;
      }
      new Adoption(copy).adopt(vouched.get());
    }
  }

  /** What partners say follows our state. */
  private List<Branch.Step> successors() {
    Fr state = copy.cryptography().hash(copy.state());
    return Branch.stepsOf(copy.signedAfter(copy.state().position())).stream()
        .filter(step -> step.previous().equals(state))
        .filter(step -> step.accounts().stream().anyMatch(account -> account.toldBy() != null))
        .toList();
  }

  private boolean allVouchFor(Branch.Step step, List<Branch.Step> told) {
    return step.isComplete(copy)
        && step.isSignedByAll(copy)
        && copy.terms().others().stream()
            .filter(party -> copy.terms().isMember(party) && !step.isToldBy(party))
            .allMatch(
                silent ->
                    isExcused(silent, step) && told.stream().noneMatch(it -> it.isToldBy(silent)));
  }

  /**
   * A node of the first protocol answers a request once. It says nothing of a step that was still
   * open then, or of one whose record we need and it lacks.
   */
  private boolean isExcused(Address silent, Branch.Step step) {
    int index = step.accounts().getFirst().step();
    return !copy.knowsInquiries(silent)
        && (step.isToldBy(null)
            || (copy.terms().takesPart(copy.self(), index)
                && !copy.terms().takesPart(silent, index)));
  }

  /** With nothing forgotten, a recap is only an agreement that comes by another way. */
  private Execution remembered(PeerMessage.Proposal proposal) {
    int position = proposal.transition().position();
    if (position <= copy.state().position()) {
      throw Refusal.conflict("a partner recalls another step at position " + position);
    }
    return copy.signedAfter(position - 1).stream()
        .filter(kept -> kept.toldBy() == null)
        .filter(kept -> kept.transition().isSameChangeAs(proposal.transition()))
        .flatMap(
            kept ->
                copy.find(kept.executionId()).stream()
                    .filter(known -> !known.isAgreed() && !known.is(Phase.FAILED))
                    .map(known -> known.carrying(kept.content()).proposed(kept.asAttempt())))
        .findFirst()
        .orElseThrow(() -> Refusal.forbidden("a recap came that we have not asked for"));
  }

  /** The rules need no second check: we checked them when we signed. */
  private SignedAttempt checked(Address sender, PeerMessage.Recap recap) {
    var checks = new StepChecks(copy);
    PeerMessage.Proposal proposal = recap.proposal();
    ProvedTransition transition = proposal.transition();
    int step = proposal.step();
    if (!copy.terms().takesPart(recap.proposer(), step)) {
      throw Refusal.forbidden(recap.proposer() + " proposed a step in which it takes no part");
    }
    checks.requireProposer(recap.proposer(), step);
    State before =
        Branch.leadingTo(transition.previous(), copy)
            .orElseThrow(() -> new NotYet("the step before this one has not been told here"))
            .end(copy.state());
    if (!copy.terms().order().mayFollow(before.lastStep(), step)) {
      throw Refusal.wrongState("the recap is of a step that may not follow the one before it");
    }
    checks.requireFollows(before, recap.proposer(), proposal);
    checks.requireDate(transition.proposedAt(), Instant.EPOCH);
    checks.requireProof(step, transition);
    boolean disclosed = proposal.disclosure() != null && copy.terms().takesPart(copy.self(), step);
    Execution told =
        Execution.queued(
                proposal.executionId(), proposal.about(), step, recap.proposer(), copy.now())
            .carrying(
                disclosed ? checks.requireCommitted(recap.proposer(), proposal) : Content.UNSEEN)
            .proposed(Attempt.of(transition, proposal.salt(), Attempt.Approval.NOT_NEEDED));
    told = new Agreeing(copy).withGenuine(told, recap.signatures());
    // A partner that has the step from the chain may lack our signature; the head then shows it.
    if (!told.isSignedBy(copy.self())
        && !(isLeaf(transition.previous()) && isLeaf(transition.next()))) {
      String reason = "the recap of execution " + told.id() + " lacks our signature";
      boolean forged = recap.signatures().stream().anyMatch(it -> it.party().equals(copy.self()));
      // Our copy of the tree is as old as the backup, so its leaf may be yet to come.
      throw forged ? Refusal.forbidden(reason) : new NotYet(reason);
    }
    return SignedAttempt.of(told, sender);
  }

  private boolean isLeaf(Fr state) {
    return state.isZero() || copy.lookups().leaf(state).isPresent();
  }
}
