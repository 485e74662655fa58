package org.baseline.claims;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** A claim that an organization has submitted or replayed, and how far its evaluation is. */
@Entity
@Table(name = "claims")
public class StoredClaim extends Owned {

  private String body;

  @Enumerated(EnumType.STRING)
  private ClaimStatus status;

  @Column(name = "vo_id")
  private @Nullable String voId;

  @Column(name = "failure_code")
  @Enumerated(EnumType.STRING)
  private @Nullable ErrorCode failureCode;

  private @Nullable String failure;

  protected StoredClaim() {}

  StoredClaim(UUID organizationId, String claimId, String body) {
    super(organizationId, Sha256.uuid(organizationId, claimId));
    this.body = body;
    this.status = ClaimStatus.QUEUED;
  }

  void queue() {
    moveTo(ClaimStatus.QUEUED);
  }

  void begin() {
    moveTo(ClaimStatus.EVALUATING);
  }

  void complete(String result) {
    moveTo(ClaimStatus.COMPLETED);
    voId = result;
  }

  void fail(ErrorCode code, String reason) {
    moveTo(ClaimStatus.FAILED);
    failureCode = code;
    failure = reason;
  }

  private void moveTo(ClaimStatus next) {
    status = next;
    voId = null;
    failureCode = null;
    failure = null;
  }

  boolean isUnderWay() {
    return status == ClaimStatus.QUEUED || status == ClaimStatus.EVALUATING;
  }

  String body() {
    return body;
  }

  ClaimStatus status() {
    return status;
  }

  /** The result of the last evaluation, if that was completed. */
  @Nullable String voId() {
    return voId;
  }

  Optional<Refusal> failure() {
    return Optional.ofNullable(failureCode).map(code -> new Refusal(code, String.valueOf(failure)));
  }
}
