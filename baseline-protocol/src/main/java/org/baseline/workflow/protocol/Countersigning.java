package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.record.CanonicalJson;
import tools.jackson.databind.JsonNode;

/**
 * What a party does with a partner's proposal: it checks it from the ground up, and signs it when
 * its turn has come.
 *
 * <p>A party backs one successor of a state at a time. Among rivals, the one whose proposer has the
 * lowest address goes first. A proposer signs last, so the loser can always take its proposal back,
 * and whoever had signed that one is free again when it hears so.
 */
record Countersigning(WorkingCopy copy) {
  /** Each is kept for ever. The cap is for each proposer, so that none can use up another's. */
  private static final int MOST_SIGNED_AT_ONE_POSITION = 100;

  /** An honest proposer has one open, and we may have missed the end of a few before it. */
  static final int MOST_OPEN = 8;

  private static final String TOO_LATE = "it follows a state that the instance has left";

  void consider(Address proposer, PeerMessage.Proposal proposal, Instant arrivedAt) {
    ProvedTransition transition = proposal.transition();
    int next = copy.state().position() + 1;
    if (transition.position() > next) {
      throw new NotYet("the step before this one has not been agreed here");
    }
    Execution known = executionFor(proposer, proposal);
    if (transition.attempt() <= known.attempt().number() && !isInTimeAfterAll(known, transition)) {
      if (transition.position() == next && !known.isAgreed()) {
        answerAgain(known, transition);
      }
      return;
    }
    if (known.isAgreed() || known.is(Phase.FAILED)) {
      throw cannotBeProposedAnew(known);
    }
    if (!known.is(Phase.PROPOSED) && openOnesOf(proposer) >= MOST_OPEN) {
      throw Refusal.conflict(proposer + " has " + MOST_OPEN + " proposals open in this instance");
    }
    boolean byHand =
        copy.terms().takesPart(copy.self(), proposal.step())
            && copy.terms().step(proposal.step()).manualApproval();
    var approval = byHand ? Attempt.Approval.AWAITED : Attempt.Approval.NOT_NEEDED;
    Execution proposed =
        known
            .carrying(byHand ? known.content() : Content.UNSEEN)
            .proposed(Attempt.of(transition, proposal.salt(), approval));
    if (transition.position() == next
        && new Staleness(copy).isStale(transition.proposedAt(), arrivedAt)) {
      new Staleness(copy).sendBack(proposed);
    } else if (transition.position() == next) {
      judge(proposed, proposal);
    } else if (known.is(Phase.PROPOSED)) {
      copy.publish(proposed.withdrawn(TOO_LATE));
    } else {
      // It lost a race that we have seen end. Its proposer signed the winner too, and will retry.
      copy.put(proposed.withdrawn(TOO_LATE));
    }
  }

  void approve(ExecutionId id) {
    Execution execution = copy.get(id);
    if (!execution.awaitsApproval()) {
      throw Closing.notForApproval();
    }
    copy.publish(execution.approved());
  }

  void backTheFirst() {
    List<Execution> proposed = copy.open(Phase.PROPOSED);
    if (proposed.isEmpty() || proposed.stream().anyMatch(each -> each.isSignedBy(copy.self()))) {
      return;
    }
    Execution first = Collections.min(proposed, Comparator.comparing(Execution::proposer));
    if (copy.isOurs(first)) {
      return;
    }
    proposed.stream().filter(copy::isOurs).forEach(new Closing(copy)::giveWay);
    if (first.awaitsApproval()
        || new RecordFiles(copy).holdBack(first)
        || !new ChainFollowing(copy).isCurrent()) {
      return;
    }
    Optional<String> objection =
        objectionToSigning(first).or(() -> new RecordKeys(copy).objectionTo(first));
    if (objection.isEmpty()) {
      sendSignature(new Agreeing(copy).sign(first));
    } else {
      new Closing(copy).reject(first, objection.get());
      backTheFirst();
    }
  }

  void sendSignature(Execution signed) {
    boolean hasQueue = !copy.open(Phase.QUEUED).isEmpty();
    for (Signature signature : signed.signatures()) {
      if (signature.party().equals(copy.self())) {
        copy.send(
            signed.proposer(),
            new PeerMessage.Countersignature(signed.attemptId(), signature.value(), hasQueue));
      }
    }
  }

  private Optional<String> objectionToSigning(Execution proposed) {
    ProvedTransition asked = proposed.transition();
    List<SignedAttempt> signed =
        copy.signedAfter(asked.position() - 1).stream()
            .filter(
                kept -> kept.toldBy() == null && kept.transition().position() == asked.position())
            .toList();
    // Or else the head alone would not tell by which way the chain came to it.
    if (signed.stream()
        .map(SignedAttempt::transition)
        .anyMatch(kept -> kept.next().equals(asked.next()) && !kept.isSameChangeAs(asked))) {
      return Optional.of("we have signed another way to this state: prove it with a fresh salt");
    }
    long count =
        signed.stream().filter(kept -> kept.proposer().equals(proposed.proposer())).count();
    return count < MOST_SIGNED_AT_ONE_POSITION
        ? Optional.empty()
        : Optional.of(
            "we have signed " + count + " proposals of yours for this state, and none was agreed");
  }

  private long openOnesOf(Address proposer) {
    return copy.open(Phase.PROPOSED).stream().filter(it -> it.proposer().equals(proposer)).count();
  }

  private Execution executionFor(Address proposer, PeerMessage.Proposal proposal) {
    int step = proposal.step();
    if (!copy.terms().takesPart(proposer, step)) {
      throw Refusal.forbidden(proposer + " proposed a step in which it takes no part");
    }
    if (proposal.transition().attempt() < 1) {
      throw Refusal.invalid("attempt", "attempts count from 1");
    }
    InstanceId instanceId = copy.terms().instanceId();
    ExecutionId id = proposal.executionId();
    Execution execution =
        copy.find(id).orElseGet(() -> Execution.queued(id, instanceId, step, proposer, copy.now()));
    if (!execution.instanceId().equals(instanceId)
        || !execution.proposer().equals(proposer)
        || execution.step() != step) {
      throw cannotBeProposedAnew(execution);
    }
    return execution;
  }

  /** We had set it aside unchecked, and then the chain overturned the steps that it came behind. */
  private boolean isInTimeAfterAll(Execution known, ProvedTransition asked) {
    return known.is(Phase.WITHDRAWN)
        && TOO_LATE.equals(known.reason())
        && asked.attempt() == known.attempt().number()
        && asked.position() == copy.state().position() + 1;
  }

  /** The proposer asks again, so our answer was lost; or else it has forgotten what came after. */
  private void answerAgain(Execution known, ProvedTransition asked) {
    boolean same = known.attempt().number() == asked.attempt() && known.leadsTo(asked.next());
    if (same && known.is(Phase.PROPOSED)) {
      sendSignature(known);
    } else if (same && Staleness.wasSentBack(known)) {
      copy.send(known.proposer(), new PeerMessage.Stale(known.attemptId()));
    } else if (same && known.is(Phase.REJECTED)) {
      new Closing(copy).repeatRejection(known);
    } else if (copy.knowsInquiries(known.proposer())) {
      copy.send(known.proposer(), new PeerMessage.Returned(known.attemptId(), asked.next()));
    }
  }

  private void judge(Execution proposed, PeerMessage.Proposal proposal) {
    var checks = new StepChecks(copy);
    int step = proposal.step();
    ProvedTransition transition = proposal.transition();
    Execution checked = proposed;
    try {
      checks.requireAbleToGoOn();
      // Or else a member could keep to rules that the workgroup has replaced.
      if (transition.position() == 1 && copy.lookups().wasOpenedAfterDeprecation()) {
        throw Refusal.wrongState("the workflow was deprecated before this instance was opened");
      }
      checks.requireProposer(proposed.proposer(), step);
      checks.requireOrder(step);
      checks.requireFollows(copy.state(), proposed.proposer(), proposal);
      checks.requireDate(transition.proposedAt(), copy.instance().clock());
      // A party that cannot see the record knows at least whether any rule could hold it back.
      boolean mayHold = transition.holdsFinality() && copy.terms().step(step).hasFinalityRules();
      if (copy.terms().takesPart(copy.self(), step)) {
        Content content = checks.requireCommitted(proposed.proposer(), proposal);
        StepChecks.Findings findings =
            checks.requireRules(proposed.carrying(content), transition.proposedAt());
        mayHold = findings.holdsFinality();
        requireAsShown(proposed.content(), content);
        checked = proposed.carrying(content.withLedger(findings.judgement().ledger()));
        checks.requireLedger(checked);
      }
      if (mayHold != transition.holdsFinality()) {
        throw Refusal.invalid(
            "record", "the proposal misreports whether the finality requirements are met");
      }
      checks.requireProof(step, transition);
      new RecordFiles(copy).fetch(copy.publish(checked));
      copy.set(copy.instance().queue().heldUntil(null));
    } catch (Refusal refusal) {
      new Closing(copy).reject(checked, refusal.reason());
    }
  }

  /** A person approves an execution by its id, so what was shown under that id must not change. */
  private static void requireAsShown(Content shown, Content now) {
    JsonNode before = shown.record();
    if (before != null
        && !(CanonicalJson.digest(before).equals(CanonicalJson.digest(requireNonNull(now.record())))
            && Objects.equals(shown.businessId(), now.businessId()))) {
      throw Refusal.conflict("the record changed after it was put up for approval: submit it anew");
    }
  }

  private static Refusal cannotBeProposedAnew(Execution execution) {
    return Refusal.conflict("execution " + execution.id() + " exists and cannot be proposed anew");
  }
}
