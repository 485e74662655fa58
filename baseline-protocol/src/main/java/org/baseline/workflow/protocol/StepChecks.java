package org.baseline.workflow.protocol;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import tools.jackson.databind.JsonNode;

/** What a record and its proof must meet to be an instance's next step, whoever proposes it. */
record StepChecks(WorkingCopy copy) {
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /**
   * What a record that passed was judged against.
   *
   * @param holdsFinality whether it may be agreed, and yet is kept off the chain
   */
  record Findings(Map<Integer, Opening> earlier, boolean holdsFinality) {}

  /** Every party signs every step, so an instance cannot go on without one of them. */
  void requireAbleToGoOn() {
    if (copy.instance().status() == InstanceStatus.FAILED) {
      throw Refusal.wrongState("the instance has failed, and takes no more steps");
    }
    copy.terms().others().forEach(copy.terms()::requireMember);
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
  Findings requireRules(int step, JsonNode record) {
    requireOrder(step);
    requireShape(step, record);
    Map<Integer, Opening> earlier = earlier(step);
    refuseAny(
        ErrorCode.RULE_BROKEN,
        copy.cryptography().brokenRules(step, record, recordsOf(earlier)).stream()
            .map(message -> new Refusal.Problem(message, null))
            .toList());
    return new Findings(
        earlier,
        !copy.cryptography().brokenFinalityRules(step, record, recordsOf(earlier)).isEmpty());
  }

  List<String> brokenFinalityRules(int step, JsonNode record) {
    return copy.cryptography().brokenFinalityRules(step, record, recordsOf(earlier(step)));
  }

  void requireFollows(InstanceState before, int step, ProvedTransition transition) {
    Cryptography cryptography = copy.cryptography();
    InstanceState after = after(before, step, transition.recordCommitment());
    List<Fr> expected =
        List.of(cryptography.hash(before), cryptography.hash(after), before.signersDigest());
    if (transition.position() != after.position() || !transition.publicInputs().equals(expected)) {
      throw Refusal.invalid(
          "public_inputs", "the public inputs are not those of this step on our state");
    }
  }

  private static InstanceState after(InstanceState before, int step, Fr commitment) {
    if (commitment.isZero()) {
      throw Refusal.invalid("record_commitment", "zero is the commitment of no record");
    }
    return before.after(step, commitment);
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
  Content requireCommitted(PeerMessage.Proposal proposal) {
    var disclosure = Refusal.required("record", proposal.disclosure());
    int step = proposal.step();
    JsonNode record = disclosure.record();
    requireShape(step, record);
    Fr commitment = copy.cryptography().commit(step, new Opening(record, disclosure.salt()));
    if (!commitment.equals(proposal.transition().recordCommitment())) {
      throw Refusal.invalid("record", "the record is not the one that was committed to");
    }
    return new Content(
        record, copy.cryptography().businessId(step, record, disclosure.businessId()));
  }

  void requireProof(int step, ProvedTransition transition) {
    Optional<String> flaw = copy.cryptography().flawInProof(step, transition);
    if (flaw.isPresent()) {
      throw Refusal.invalid("proof", flaw.get());
    }
  }

  private Map<Integer, Opening> earlier(int step) {
    var openings = new HashMap<Integer, Opening>();
    for (int read : copy.terms().step(step).reads()) {
      copy.latestAgreed(read)
          .flatMap(Execution::opening)
          .ifPresent(opening -> openings.put(read, opening));
    }
    return openings;
  }

  private static Map<Integer, JsonNode> recordsOf(Map<Integer, Opening> openings) {
    var records = new HashMap<Integer, JsonNode>();
    openings.forEach((step, opening) -> records.put(step, opening.record()));
    return records;
  }

  private static void refuseAny(ErrorCode code, List<Refusal.Problem> problems) {
    if (!problems.isEmpty()) {
      throw new Refusal(code, problems);
    }
  }
}
