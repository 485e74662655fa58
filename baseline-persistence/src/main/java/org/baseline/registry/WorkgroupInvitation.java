package org.baseline.registry;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The founder's record of an invitation. It admits one organization, once, until it expires. */
@Entity
@Table(name = "workgroup_invitation")
public class WorkgroupInvitation extends Owned {
  /** Where an invitation stands. */
  public enum Status {
    PENDING,
    ACCEPTED,
    EXPIRED,
    REVOKED
  }

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  private String email;

  @Column(name = "organization_name")
  private @Nullable String organizationName;

  @Column(name = "sealed_token")
  private byte[] sealedToken;

  @Column(name = "expires_at")
  private Instant expiresAt;

  @Column(name = "accepted_by")
  private @Nullable Address acceptedBy;

  private boolean revoked;

  protected WorkgroupInvitation() {}

  WorkgroupInvitation(
      Workgroup workgroup,
      UUID id,
      String email,
      @Nullable String organizationName,
      byte[] sealedToken,
      Instant expiresAt) {
    super(workgroup.organizationId(), id);
    this.workgroupId = workgroup.id();
    this.email = email;
    this.organizationName = organizationName;
    this.sealedToken = sealedToken;
    this.expiresAt = expiresAt;
  }

  /** Why the invitation can no longer be used, if it cannot. */
  Optional<Refusal> obstacle() {
    return switch (status()) {
      case PENDING -> Optional.empty();
      case ACCEPTED -> Optional.of(Refusal.conflict("the invitation was already accepted"));
      case EXPIRED -> Optional.of(Refusal.invalid("token", "the invitation has expired"));
      case REVOKED -> Optional.of(Refusal.forbidden("the invitation was revoked"));
    };
  }

  void accept(Address joiner) {
    acceptedBy = joiner;
  }

  void revoke() {
    if (acceptedBy != null) {
      throw Refusal.conflict("the invitation was already accepted; remove the member instead");
    }
    revoked = true;
  }

  Status status() {
    if (acceptedBy != null) {
      return Status.ACCEPTED;
    }
    if (revoked) {
      return Status.REVOKED;
    }
    return now().isAfter(expiresAt) ? Status.EXPIRED : Status.PENDING;
  }

  UUID workgroupId() {
    return workgroupId;
  }

  String email() {
    return email;
  }

  @Nullable String organizationName() {
    return organizationName;
  }

  byte[] sealedToken() {
    return sealedToken;
  }

  Instant expiresAt() {
    return expiresAt;
  }

  @Nullable Address acceptedBy() {
    return acceptedBy;
  }
}
