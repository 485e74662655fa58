package org.baseline.workflow.protocol;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a record and its proof must meet to be an instance's next step, whoever proposes it. */
record StepChecks(WorkingCopy copy) {
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /** What a record that passed was judged against, and what came of it. */
  record Findings(Past past, Judgement judgement) {
    /** Whether it may be agreed, and yet is kept off the chain. */
    boolean holdsFinality() {
      return !judgement.holds().isEmpty();
    }
  }

  /** Every party signs every step, so an instance cannot go on without one of them. */
  void requireAbleToGoOn() {
    if (copy.instance().status() == InstanceStatus.FAILED) {
      throw Refusal.wrongState("the instance has failed, and takes no more steps");
    }
    Optional<String> notice = new Terminating(copy).objectionToSteps();
    if (notice.isPresent()) {
      throw Refusal.wrongState(notice.get());
    }
    copy.terms().others().forEach(copy.terms()::requireMember);
    Optional<String> objection =
        copy.state().position() == 0 ? copy.lookups().objectionToCharter() : Optional.empty();
    if (objection.isPresent()) {
      throw Refusal.forbidden(objection.get());
    }
  }

  void requireProposer(Address party, int step) {
    Optional<String> objection = copy.terms().objectionToProposer(party, step);
    if (objection.isPresent()) {
      throw Refusal.forbidden(objection.get());
    }
  }

  void requirePosition(@Nullable Integer buildsOn) {
    int position = copy.state().position();
    if (buildsOn != null && buildsOn != position) {
      String message =
          "the record builds on position %d, and the instance is at position %d"
              .formatted(buildsOn, position);
      throw new Refusal(ErrorCode.CONFLICT, List.of(new Refusal.Problem(message, "position")));
    }
  }

  void requireShape(int step, JsonNode record) {
    refuseAny(ErrorCode.INVALID, copy.cryptography().violations(step, record));
  }

  void requireOrder(int step) {
    Optional<String> objection = copy.terms().order().objectionTo(copy.state().lastStep(), step);
    if (objection.isPresent()) {
      throw Refusal.wrongState(objection.get());
    }
  }

  /** Judges a record in the clear, against its step's rules and the records before it. */
  Findings requireRules(Execution execution, Instant time) {
    int step = execution.step();
    requirePosition(execution.content().buildsOn());
    requireOrder(step);
    requireShape(step, execution.record().orElseThrow());
    new RecordKeys(copy).require(execution);
    Findings findings = judge(step, execution.record().orElseThrow(), time);
    boolean namesRules = copy.terms().process() != null;
    refuseAny(
        ErrorCode.RULE_BROKEN,
        findings.judgement().breaches().stream()
            .map(
                breach ->
                    new Refusal.Problem(
                        breach.message(), breach.field(), namesRules ? breach.rule() : null))
            .toList());
    return findings;
  }

  Findings judge(int step, JsonNode record, Instant time) {
    var latest = new HashMap<Integer, StepRecord>();
    for (int read : copy.terms().step(step).reads()) {
      copy.latestAgreed(read)
          .flatMap(Execution::opening)
          .ifPresent(opening -> latest.put(read, opening));
    }
    var past = new Past(copy.state(), latest, copy.lookups().usedRecords());
    return new Findings(past, copy.cryptography().judge(step, record, time, past));
  }

  void requireFollows(State before, Address proposer, PeerMessage.Proposal proposal) {
    Cryptography cryptography = copy.cryptography();
    ProvedTransition transition = proposal.transition();
    if (transition.recordCommitment().isZero()) {
      throw Refusal.invalid("record_commitment", "zero is the commitment of no record");
    }
    requireProcessPart(before, proposer, proposal);
    State after = before.after(transition.moveOf(proposal.step()));
    List<Fr> expected =
        List.of(cryptography.hash(before), cryptography.hash(after), before.signersDigest());
    if (transition.position() != after.position() || !transition.publicInputs().equals(expected)) {
      throw Refusal.invalid(
          "public_inputs", "the public inputs are not those of this step on our state");
    }
  }

  private void requireProcessPart(State before, Address proposer, PeerMessage.Proposal proposal) {
    ProvedTransition.ProcessPart part = proposal.transition().process();
    boolean fits =
        before instanceof ProcessState state
            ? part != null
                && part.trail().equals(state.trail())
                && part.ledger().size() == state.ledger().size()
            : part == null;
    if (!fits) {
      throw Refusal.invalid("process", "the proposal does not continue the history that we have");
    }
    if (part != null
        && !part.stamp()
            .equals(
                stampOf(
                    before,
                    proposer,
                    proposal.executionId(),
                    proposal.transition().holdsFinality()))) {
      throw Refusal.invalid(
          "process",
          "the new state names other parties, another proposer or another execution than we were told");
    }
  }

  Fr stampOf(State before, Address proposer, ExecutionId id, boolean holdsFinality) {
    InstanceProcess process = copy.terms().process();
    return process == null
        ? Fr.ZERO
        : process.casting().stamp(before.position() + 1, proposer, id, holdsFinality);
  }

  /** The proof alone would let a proposer keep the ledger under a salt that no one else knows. */
  void requireLedger(Execution judged) {
    ProvedTransition.ProcessPart part = judged.transition().process();
    if (part != null
        && !part.ledger()
            .equals(
                copy.cryptography()
                    .commitLedger(judged.step(), judged.opening().orElseThrow(), copy.state()))) {
      throw Refusal.invalid("process", "the ledger is not the one that follows from the record");
    }
  }

  void requireDate(Instant proposedAt, Instant lastStep) {
    if (!proposedAt.equals(proposedAt.truncatedTo(ChronoUnit.MILLIS))
        || !proposedAt.isAfter(lastStep)
        || !proposedAt.isBefore(copy.now().plus(CLOCK_SKEW))) {
      throw Refusal.invalid(
          "proposed_at", "the proposal is dated before the last step, or ahead of our clock");
    }
  }

  /** The earliest date that a step may bear, if that is later than the one wanted. */
  Instant dateFrom(Instant wanted) {
    Instant earliest = copy.instance().clock().plusMillis(1);
    return Collections.max(List.of(wanted.truncatedTo(ChronoUnit.MILLIS), earliest));
  }

  /** The disclosed record under its own key, if it is the one that the transition commits to. */
  Content requireCommitted(Address proposer, PeerMessage.Proposal proposal) {
    var disclosure = Refusal.required("record", proposal.disclosure());
    int step = proposal.step();
    JsonNode record = disclosure.record();
    requireShape(step, record);
    Content content =
        new RecordKeys(copy).contentOf(step, proposer, record, disclosure.businessId());
    var opening =
        new StepRecord(
            record,
            disclosure.salt(),
            proposal.transition().proposedAt(),
            content.businessId(),
            null);
    if (!copy.cryptography()
        .commit(step, opening)
        .equals(proposal.transition().recordCommitment())) {
      throw Refusal.invalid("record", "the record is not the one that was committed to");
    }
    return content;
  }

  void requireProof(int step, ProvedTransition transition) {
    Optional<String> flaw = copy.cryptography().flawInProof(step, transition);
    if (flaw.isPresent()) {
      throw Refusal.invalid("proof", flaw.get());
    }
  }

  private static void refuseAny(ErrorCode code, List<Refusal.Problem> problems) {
    if (!problems.isEmpty()) {
      throw new Refusal(code, problems);
    }
  }
}
