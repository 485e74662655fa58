package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** An admin's offer of a role in the organization to whoever has an email address and the token. */
@Entity
@Table(name = "user_invitations")
public class UserInvitation extends Owned {
  enum Status {
    PENDING,
    ACCEPTED,
    EXPIRED
  }

  private static final Duration LIFETIME = Duration.ofDays(7);

  @Column(name = "inviter_id")
  private UUID inviterId;

  private String email;

  @Column(name = "first_name")
  private @Nullable String firstName;

  @Column(name = "last_name")
  private @Nullable String lastName;

  @Enumerated(EnumType.STRING)
  private Role role;

  @Column(name = "expires_at")
  private Instant expiresAt;

  private boolean accepted;

  protected UserInvitation() {}

  UserInvitation(UUID organizationId, UUID inviterId, Person invitee, Role role) {
    super(organizationId, UUID.randomUUID());
    this.inviterId = inviterId;
    this.email = invitee.email();
    this.firstName = invitee.firstName();
    this.lastName = invitee.lastName();
    this.role = role;
    this.expiresAt = now().plus(LIFETIME);
  }

  void acceptAs(String acceptingEmail) {
    if (accepted) {
      throw Refusal.conflict("the invitation has already been accepted");
    }
    if (status() == Status.EXPIRED) {
      throw Refusal.invalid("invitation_token", "the invitation expired at " + expiresAt);
    }
    if (!email.equals(acceptingEmail)) {
      throw Refusal.invalid("email", "the invitation is for another email address");
    }
    accepted = true;
  }

  Status status() {
    if (accepted) {
      return Status.ACCEPTED;
    }
    return now().isBefore(expiresAt) ? Status.PENDING : Status.EXPIRED;
  }

  UUID inviterId() {
    return inviterId;
  }

  Person invitee() {
    return new Person(email, firstName, lastName);
  }

  Role role() {
    return role;
  }

  Instant expiresAt() {
    return expiresAt;
  }
}
