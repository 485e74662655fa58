package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Queue;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.State;
import org.jspecify.annotations.Nullable;

/**
 * Signatures are gathered by the proposer, who signs last. With all of them, the instance moves.
 */
record Agreeing(WorkingCopy copy) {
  /** How long the others hold their proofs back for the party whose turn it is. */
  private static final Duration TURN = Duration.ofSeconds(10);

  /** Whoever holds all the signatures can anchor a state at any time, so what we sign is kept. */
  Execution sign(Execution execution) {
    String ours = copy.cryptography().sign(execution.step(), execution.transition());
    Execution signed = copy.put(execution.signedBy(new Signature(copy.self(), ours)));
    copy.keep(SignedAttempt.of(signed, null));
    return signed;
  }

  void collect(Address signer, PeerMessage.Countersignature yes) {
    Optional<Execution> current =
        copy.find(yes.attempt(), copy.self())
            .filter(ours -> ours.attempt().number() == yes.attempt().number())
            .filter(ours -> ours.is(Phase.PROPOSED) || ours.isAgreed());
    if (current.isEmpty()) {
      new Inquiries(copy).tellOutcome(signer, yes.attempt());
      return;
    }
    Execution signed = withGenuine(current.get(), List.of(new Signature(signer, yes.signature())));
    if (!signed.isSignedBy(signer)) {
      throw Refusal.forbidden("the countersignature is not " + signer + "'s over this state");
    }
    copy.put(signed);
    if (signed.isAgreed()) {
      new Inquiries(copy).tellOutcome(signer, yes.attempt());
      return;
    }
    Queue queue = copy.instance().queue();
    if (yes.hasQueue() && !queue.othersWaiting().contains(signer)) {
      copy.set(
          queue.waitedOnBy(
              Stream.concat(queue.othersWaiting().stream(), Stream.of(signer)).toList()));
    }
  }

  void concludeIfAllSigned() {
    for (Execution ours : copy.open(Phase.PROPOSED)) {
      if (!copy.isOurs(ours)
          || ours.signatures().size() < copy.terms().parties().size() - 1
          || !new ChainFollowing(copy).isCurrent()) {
        continue;
      }
      Optional<String> objection = new RecordKeys(copy).objectionTo(ours);
      if (objection.isPresent()) {
        new Closing(copy).close(ours, objection.get());
        continue;
      }
      Execution signed = sign(ours);
      Address turn = nextTurn();
      copy.sendToAll(_ -> new PeerMessage.Agreement(signed.attemptId(), signed.signatures(), turn));
      advance(signed, signed.attempt());
      yieldTo(turn);
    }
  }

  void accept(Address proposer, PeerMessage.Agreement agreement) {
    Execution known =
        copy.proposalNamed(agreement.attempt(), proposer)
            .filter(execution -> execution.isSignedBy(copy.self()))
            .orElseThrow(
                () -> Refusal.forbidden("an agreement came for an attempt that we did not sign"));
    Execution signed = withGenuine(known, agreement.signatures());
    if (!copy.isSignedByAll(signed)) {
      throw Refusal.forbidden(
          "the agreement on execution " + signed.id() + " lacks a party's signature");
    }
    if (signed.isAgreed()) {
      copy.put(signed);
    } else if (new Recaps(copy).mayHaveForgottenTheEndOf(signed)) {
      new Recaps(copy).note(SignedAttempt.of(signed, proposer));
    } else {
      takeSignedByAll(signed, proposer);
      yieldTo(agreement.turn());
    }
  }

  void takeSignedByAll(Execution signed, Address toldBy) {
    if (!copy.isNext(signed.transition())) {
      throw Refusal.conflict("execution " + signed.id() + " is a second successor of one state");
    }
    if (copy.isAtLastHead()) {
      return;
    }
    if (copy.isFrozen()) {
      throw new NotYet("the Shield's leaves will show whether it landed in time");
    }
    // The proposer's word may be from before it took the attempt back. A third party that has the
    // step will sign no rival, so its word settles the matter.
    if (toldBy.equals(signed.proposer())
        && copy.open(Phase.PROPOSED).stream()
            .anyMatch(
                rival ->
                    rival.isSignedBy(copy.self()) && !rival.leadsTo(signed.transition().next()))) {
      throw new NotYet("it was taken back, and we have signed a rival since");
    }
    advance(signed, signed.attempt());
    if (copy.instance().recovery().standing() == Recovery.Standing.BEHIND) {
      // Its leaf may have come first.
      copy.readShield();
    }
  }

  /** Makes an attempt the instance's next step. Its rivals give way. */
  void advance(Execution execution, Attempt attempt) {
    Execution agreed = withFindings(execution.agreed(attempt, copy.now()));
    ProvedTransition transition = agreed.transition();
    State after = copy.state().after(transition.moveOf(agreed.step()));
    copy.set(copy.instance().at(after, transition.proposedAt()));
    copy.publish(agreed);
    if (agreed.record().isPresent()) {
      copy.emit(new Effect.Deliver(agreed));
      new RecordFiles(copy).fetch(agreed);
    }
    copy.open(Phase.PROPOSED).forEach(new Closing(copy)::giveWay);
  }

  /** A step that a partner recalled to us has not been judged here, and so has no ledger yet. */
  private Execution withFindings(Execution agreed) {
    InstanceProcess process = copy.terms().process();
    boolean holds = agreed.transition().holdsFinality();
    boolean lacksLedger =
        process != null && process.writesLedger(agreed.step()) && agreed.content().ledger() == null;
    if (agreed.record().isEmpty() || !(holds || lacksLedger)) {
      return agreed;
    }
    Judgement judgement =
        new StepChecks(copy)
            .judge(agreed.step(), agreed.record().get(), agreed.transition().proposedAt())
            .judgement();
    Execution judged = agreed.carrying(agreed.content().withLedger(judgement.ledger()));
    String reasons =
        judgement.holds().stream().map(Breach::message).collect(Collectors.joining("; "));
    return holds ? judged.explained("anchoring is held back: " + reasons) : judged;
  }

  Execution withGenuine(Execution execution, List<Signature> offered) {
    if (offered.size() > copy.terms().parties().size()) {
      throw Refusal.invalid("signatures", "there are more signatures than parties");
    }
    Execution signed = execution;
    for (Signature signature : offered) {
      if (!signed.isSignedBy(signature.party())
          && copy.cryptography().isGenuine(signed.step(), signed.transition(), signature)) {
        signed = signed.signedBy(signature);
      }
    }
    return signed;
  }

  /** Those with a queue go round by address, or all would prove and only one proof would count. */
  private @Nullable Address nextTurn() {
    var waiting = new TreeSet<>(copy.instance().queue().othersWaiting());
    if (!copy.open(Phase.QUEUED).isEmpty()) {
      waiting.add(copy.self());
    }
    return waiting.isEmpty()
        ? null
        : requireNonNullElse(waiting.higher(copy.self()), waiting.first());
  }

  private void yieldTo(@Nullable Address turn) {
    boolean anothers = turn != null && !turn.equals(copy.self());
    copy.set(copy.instance().queue().heldUntil(anothers ? copy.now().plus(TURN) : null));
  }
}
