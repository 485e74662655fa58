package org.baseline.registry;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The joiner's record of having asked. It is what entitles the inviter to send a roster. */
@Entity
@Table(name = "join_attempt")
public class JoinAttempt extends Owned {
  @Column(name = "workgroup_id")
  private UUID workgroupId;

  private Address inviter;
  private boolean answered;

  @Enumerated(EnumType.STRING)
  @Column(name = "refusal_code")
  private @Nullable ErrorCode refusalCode;

  private @Nullable String refusal;

  protected JoinAttempt() {}

  JoinAttempt(UUID organizationId, UUID workgroupId, Address inviter) {
    super(organizationId, UUID.randomUUID());
    this.workgroupId = workgroupId;
    this.inviter = inviter;
  }

  void admitted() {
    answered = true;
  }

  void refused(ErrorCode code, String reason) {
    answered = true;
    refusalCode = code;
    refusal = reason;
  }

  boolean isAnswered() {
    return answered;
  }

  Optional<Refusal> refusal() {
    return refusalCode == null || refusal == null
        ? Optional.empty()
        : Optional.of(new Refusal(refusalCode, refusal));
  }

  UUID workgroupId() {
    return workgroupId;
  }

  Address inviter() {
    return inviter;
  }
}
