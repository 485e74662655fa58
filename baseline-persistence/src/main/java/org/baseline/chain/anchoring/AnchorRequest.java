package org.baseline.chain.anchoring;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/**
 * The wish that consecutive steps of one instance be in a Shield, whoever sends them. It stays open
 * until its last leaf is final, so whatever a reorg drops is sent again.
 */
@Entity
@Table(name = "chain_anchor_requests")
public class AnchorRequest extends Owned {
  /** Whether there is anything left to do. */
  public enum Status {
    OPEN,
    FINAL,
    FAILED
  }

  private static final Duration SHORT_WAIT = Duration.ofSeconds(1);

  private UUID reference;
  private Address shield;

  @Column(name = "signers_digest")
  private String signersDigest;

  @Column(name = "last_commitment")
  private String lastCommitment;

  private String steps;

  @Enumerated(EnumType.STRING)
  private Status status;

  @Column(name = "reason")
  private @Nullable String reason;

  @Column(name = "due_at")
  private Instant dueAt;

  @Column(name = "blocked_since")
  private @Nullable Instant blockedSince;

  private int sends;

  @Column(name = "transaction_id")
  @SuppressWarnings("unused") // Written and read by queries.
  private @Nullable UUID transactionId;

  protected AnchorRequest() {}

  AnchorRequest(
      UUID organizationId,
      UUID reference,
      Address shield,
      String signersDigest,
      String lastCommitment,
      String steps) {
    super(organizationId, UUID.randomUUID());
    this.reference = reference;
    this.shield = shield;
    this.signersDigest = signersDigest;
    this.lastCommitment = lastCommitment;
    this.steps = steps;
    this.status = Status.OPEN;
    this.dueAt = now();
  }

  void postpone() {
    dueAt = now().plus(SHORT_WAIT);
  }

  /** The state that its first step follows is not in the Shield. */
  void awaitEarlierStep() {
    blockedSince = blockedSince == null ? now() : blockedSince;
    postpone();
  }

  boolean isBlockedLongerThan(Duration patience) {
    return blockedSince != null && blockedSince.plus(patience).isBefore(now());
  }

  void fail(String why) {
    status = Status.FAILED;
    reason = why;
  }

  boolean isOpen() {
    return status == Status.OPEN;
  }

  UUID reference() {
    return reference;
  }

  Address shield() {
    return shield;
  }

  String signersDigest() {
    return signersDigest;
  }

  String steps() {
    return steps;
  }

  int sends() {
    return sends;
  }
}
