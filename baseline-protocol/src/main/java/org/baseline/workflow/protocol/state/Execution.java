package org.baseline.workflow.protocol.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One record on its way through a step: proved, countersigned, anchored and final, or not. Every
 * change of phase is held to {@link Phase#successors}.
 */
public record Execution(
    ExecutionId id,
    InstanceId instanceId,
    int step,
    Address proposer,
    Instant createdAt,
    Content content,
    Phase phase,
    @Nullable String reason,
    Attempt attempt,
    Settlement settlement) {

  public static Execution queued(
      ExecutionId id, InstanceId instanceId, int step, Address proposer, Instant now) {
    return new Execution(
        id,
        instanceId,
        step,
        proposer,
        now,
        Content.UNSEEN,
        Phase.QUEUED,
        null,
        Attempt.unproved(0),
        Settlement.NONE);
  }

  public Execution carrying(Content other) {
    return new Execution(
        id, instanceId, step, proposer, createdAt, other, phase, reason, attempt, settlement);
  }

  /** Signatures and an approval of an earlier attempt were for another state, and do not count. */
  public Execution proposed(Attempt next) {
    return changed(Phase.PROPOSED, null, next, settlement);
  }

  public Execution approved() {
    return changed(phase, reason, attempt.approved(), settlement);
  }

  public Execution signedBy(Signature signature) {
    return changed(phase, reason, attempt.signedBy(signature), settlement);
  }

  /** Ours goes back to the queue. Its next attempt gets a higher number than this one. */
  public Execution requeued(int lastNumber) {
    return changed(Phase.QUEUED, reason, Attempt.unproved(lastNumber), settlement);
  }

  public Execution withdrawn(String why) {
    return changed(Phase.WITHDRAWN, why, attempt, settlement);
  }

  public Execution rejected(String why) {
    return changed(Phase.REJECTED, why, attempt, settlement);
  }

  /** If it was agreed, it stays in the instance's history. */
  public Execution failed(String why) {
    return changed(Phase.FAILED, why, attempt, settlement.dueAt(null));
  }

  public Execution agreed(Attempt signedByAll, Instant now) {
    return changed(Phase.AGREED, null, signedByAll, Settlement.offChain(now));
  }

  /** The chain took a rival, so it leaves the instance's history. */
  public Execution overturned(String why) {
    return droppedFromChain().changed(Phase.FAILED, why, attempt, Settlement.NONE);
  }

  public Execution explained(String why) {
    return changed(phase, why, attempt, settlement);
  }

  public Execution anchorDueAt(@Nullable Instant deadline) {
    return changed(phase, reason, attempt, settlement.dueAt(deadline));
  }

  public Execution sentToChain() {
    return changed(phase, reason, attempt, settlement.requested());
  }

  /** The request to anchor it has come to nothing. */
  public Execution unsent() {
    return changed(phase, reason, attempt, Settlement.offChain(settlement.agreedAt()));
  }

  public Execution seenOnChain(SeenLeaf leaf) {
    Phase next = leaf.isFinal() ? Phase.FINAL : Phase.ANCHORED;
    return changed(next, null, attempt, settlement.at(leaf));
  }

  public Execution droppedFromChain() {
    return changed(Phase.AGREED, reason, attempt, Settlement.offChain(settlement.agreedAt()));
  }

  private Execution changed(Phase next, @Nullable String why, Attempt latest, Settlement settled) {
    return new Execution(
        id, instanceId, step, proposer, createdAt, content, phase.to(next), why, latest, settled);
  }

  public AttemptId attemptId() {
    return new AttemptId(instanceId, id, attempt.number());
  }

  /** Empty while it waits to be proved. */
  public Optional<ProvedTransition> proved() {
    return Optional.ofNullable(attempt.transition());
  }

  /** For one that has been proved. */
  public ProvedTransition transition() {
    return proved().orElseThrow();
  }

  public int position() {
    return transition().position();
  }

  public boolean leadsTo(Fr state) {
    return attempt.transition() != null && attempt.transition().next().equals(state);
  }

  /** Empty where the organization takes no part in the step. */
  public Optional<JsonNode> record() {
    return Optional.ofNullable(content.record());
  }

  /** What opens its commitments; empty also while it waits to be proved. */
  public Optional<StepRecord> opening() {
    Fr salt = attempt.salt();
    return salt == null
        ? Optional.empty()
        : record()
            .map(
                record ->
                    new StepRecord(
                        record,
                        salt,
                        transition().proposedAt(),
                        content.businessId(),
                        content.ledger()));
  }

  public List<Signature> signatures() {
    return attempt.signatures();
  }

  public boolean isSignedBy(Address party) {
    return attempt.isSignedBy(party);
  }

  public boolean is(Phase asked) {
    return phase == asked;
  }

  public ExecutionStatus status() {
    return phase.status();
  }

  public boolean isOpen() {
    return phase == Phase.QUEUED || phase == Phase.PROPOSED;
  }

  public boolean awaitsApproval() {
    return phase == Phase.PROPOSED && attempt.approval() == Attempt.Approval.AWAITED;
  }

  /** Whether it is part of the instance's history, whatever became of it on chain. */
  public boolean isAgreed() {
    return settlement.agreedAt() != null;
  }

  /** Whether it is under way or agreed. One that the Shield refused was agreed, and is not. */
  public boolean stands() {
    return isOpen() || (isAgreed() && phase != Phase.FAILED);
  }

  /** Whether the protocol still has something to do for it, in an instance of so many parties. */
  public boolean isLive(int parties) {
    return isOpen() || (isAgreed() && (phase != Phase.FINAL || signatures().size() < parties));
  }

  /** Whose word a proposal needs before it can go on, as far as this party knows. */
  public List<Address> waitsFor(Address self, List<Address> parties) {
    if (phase != Phase.PROPOSED) {
      return List.of();
    }
    if (!proposer.equals(self)) {
      return List.of(awaitsApproval() ? self : proposer);
    }
    return parties.stream().filter(party -> !party.equals(self) && !isSignedBy(party)).toList();
  }
}
