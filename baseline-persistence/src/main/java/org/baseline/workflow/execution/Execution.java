package org.baseline.workflow.execution;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Opening;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One record on its way through a step: proved, countersigned, anchored and final, or not. */
@Entity
@Table(name = "execution")
public class Execution extends Owned {
  /** Where an execution stands, as the API tells it. */
  public enum Status {
    PROPOSED,
    AGREED,
    ANCHORED,
    FINAL,
    REJECTED,
    FAILED
  }

  /** Where it stands in the protocol. */
  public enum Phase {
    /** Ours, and waiting for its turn to be proved. */
    QUEUED(Status.PROPOSED),
    PROPOSED(Status.PROPOSED),
    /** Another's, and taken back; not listed unless a new attempt comes. */
    WITHDRAWN(Status.REJECTED),
    AGREED(Status.AGREED),
    ANCHORED(Status.ANCHORED),
    FINAL(Status.FINAL),
    REJECTED(Status.REJECTED),
    FAILED(Status.FAILED);

    private final Status status;

    Phase(Status status) {
      this.status = status;
    }

    public Status status() {
      return status;
    }
  }

  public enum Approval {
    NOT_NEEDED,
    AWAITED,
    GIVEN
  }

  @Column(name = "instance_id")
  private UUID instanceId;

  private int step;
  private Address proposer;

  @Column(name = "business_id")
  private @Nullable String businessId;

  private @Nullable String record;

  @Enumerated(EnumType.STRING)
  private Phase phase;

  private int attempt;
  private int position;

  @Column(name = "proposed_at")
  private @Nullable Instant proposedAt;

  private @Nullable Fr salt;

  @Column(name = "record_commitment")
  private @Nullable Fr recordCommitment;

  @Column(name = "previous_state")
  private @Nullable Fr previous;

  @Column(name = "next_state")
  private @Nullable Fr next;

  @Column(name = "signers_digest")
  private @Nullable Fr signersDigest;

  private @Nullable String proof;

  @Column(name = "holds_finality")
  private boolean holdsFinality;

  @Enumerated(EnumType.STRING)
  private Approval approval;

  private String signatures;

  @Column(name = "agreed_at")
  private @Nullable Instant agreedAt;

  @Column(name = "anchor_due_at")
  private @Nullable Instant anchorDueAt;

  @Column(name = "anchor_requested")
  private boolean anchorRequested;

  @Column(name = "leaf_index")
  private @Nullable Long leafIndex;

  @Column(name = "tx_hash")
  private @Nullable String txHash;

  private @Nullable String reason;

  protected Execution() {}

  Execution(Instance instance, UUID id, int step, Address proposer) {
    super(instance.organizationId(), id);
    this.instanceId = instance.id();
    this.step = step;
    this.proposer = proposer;
    this.phase = Phase.QUEUED;
    this.approval = Approval.NOT_NEEDED;
    this.signatures = Json.write(List.of());
  }

  public void carry(@Nullable JsonNode content, @Nullable String knownAs) {
    record = Json.writeOptional(content);
    businessId = knownAs;
  }

  /** Begins an attempt. Signatures and an approval of an earlier one were for another state. */
  public void propose(Claim claim, @Nullable Fr recordSalt, Approval needed) {
    phase = Phase.PROPOSED;
    attempt = claim.attempt();
    position = claim.position();
    proposedAt = claim.proposedAt();
    salt = recordSalt;
    recordCommitment = claim.recordCommitment();
    previous = claim.previous();
    next = claim.next();
    signersDigest = claim.signersDigest();
    proof = claim.proof();
    holdsFinality = claim.holdsFinality();
    approval = needed;
    signatures = Json.write(List.of());
    reason = null;
  }

  void approve() {
    if (!awaitsApproval()) {
      throw Refusal.wrongState("the execution does not wait for this organization's approval");
    }
    approval = Approval.GIVEN;
  }

  public void signedBy(Signature signature) {
    if (!isSignedBy(signature.party())) {
      signatures = Json.write(Stream.concat(signatures().stream(), Stream.of(signature)).toList());
    }
  }

  void agree() {
    phase = Phase.AGREED;
    agreedAt = now();
    reason = null;
  }

  /** Our own proposal lost its place, and will be proved again on the state that wins. */
  void requeue() {
    phase = Phase.QUEUED;
    proof = null;
    signatures = Json.write(List.of());
  }

  void withdraw() {
    phase = Phase.WITHDRAWN;
  }

  void reject(String why) {
    phase = Phase.REJECTED;
    reason = why;
  }

  void fail(String why) {
    phase = Phase.FAILED;
    reason = why;
    anchorDueAt = null;
  }

  void explain(String why) {
    reason = why;
  }

  /** Notes when to stop waiting for another party to anchor it. */
  void expectOnChainBy(Instant deadline) {
    if (anchorDueAt == null && !anchorRequested) {
      anchorDueAt = deadline;
    }
  }

  void requestAnchoring() {
    anchorRequested = true;
    anchorDueAt = null;
  }

  void stopExpecting() {
    anchorDueAt = null;
  }

  void seenOnChain(long index, String transaction, boolean isFinal) {
    phase = isFinal ? Phase.FINAL : Phase.ANCHORED;
    leafIndex = index;
    txHash = transaction;
    anchorDueAt = null;
    reason = null;
  }

  void droppedFromChain() {
    phase = Phase.AGREED;
    leafIndex = null;
    txHash = null;
    anchorRequested = false;
  }

  /** Empty while it waits to be proved. */
  public Optional<Claim> claim() {
    if (proof == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Claim(
            attempt,
            position,
            requireNonNull(proposedAt),
            requireNonNull(recordCommitment),
            requireNonNull(previous),
            requireNonNull(next),
            requireNonNull(signersDigest),
            proof,
            holdsFinality));
  }

  /** Empty where the organization takes no part in the step. */
  public Optional<JsonNode> record() {
    return Optional.ofNullable(Json.optionalTree(record));
  }

  public Optional<Opening> opening() {
    Fr known = salt;
    return known == null ? Optional.empty() : record().map(content -> new Opening(content, known));
  }

  public List<Signature> signatures() {
    return Json.readList(signatures, Signature.class);
  }

  public boolean isSignedBy(Address party) {
    return signatures().stream().anyMatch(signature -> signature.party().equals(party));
  }

  public boolean awaitsApproval() {
    return phase == Phase.PROPOSED && approval == Approval.AWAITED;
  }

  public boolean is(Phase asked) {
    return phase == asked;
  }

  /** Whether all parties signed it, whatever became of it on chain. */
  public boolean wasAgreed() {
    return agreedAt != null;
  }

  public Status status() {
    return phase.status;
  }

  public UUID instanceId() {
    return instanceId;
  }

  public int step() {
    return step;
  }

  int attempt() {
    return attempt;
  }

  public int position() {
    return position;
  }

  public Address proposer() {
    return proposer;
  }

  boolean holdsFinality() {
    return holdsFinality;
  }

  boolean anchorRequested() {
    return anchorRequested;
  }

  public @Nullable String businessId() {
    return businessId;
  }

  public @Nullable Instant agreedAt() {
    return agreedAt;
  }

  public @Nullable Long leafIndex() {
    return leafIndex;
  }

  public @Nullable String txHash() {
    return txHash;
  }

  public @Nullable String reason() {
    return reason;
  }
}
