package org.baseline.identity;

import jakarta.enterprise.context.RequestScoped;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Who made the current request, and with what authority. */
@RequestScoped
public class Caller {
  private @Nullable Credential credential;
  private @Nullable UUID organizationId;
  private @Nullable Role role;
  private boolean beyondReading;

  void admit(Credential presented) {
    credential = presented;
  }

  void actFor(UUID organization, Role currentRole) {
    organizationId = organization;
    role = currentRole;
  }

  /** The organization that the caller acts for; a credential that names none is refused. */
  public UUID organizationId() {
    return organization()
        .orElseThrow(
            () ->
                new Refusal(
                    ErrorCode.UNAUTHENTICATED,
                    "this route needs an organization's token: POST /api/v1/tokens with its"
                        + " organization_id"));
  }

  public Optional<UUID> organization() {
    return Optional.ofNullable(organizationId);
  }

  /** Empty on an open route. */
  public Optional<UUID> userId() {
    return scope().map(Scope::userId);
  }

  public Optional<UUID> credentialId() {
    return Optional.ofNullable(credential).map(Credential::id);
  }

  /** The workgroup that the token was asked for, which a route may take as its default. */
  public Optional<UUID> workgroupId() {
    return scope().map(Scope::workgroupId);
  }

  /** The role in the organization as it stands now; empty when the caller acts for none. */
  public Optional<Role> role() {
    return Optional.ofNullable(role);
  }

  public boolean has(Role needed) {
    return role != null && role.includes(needed);
  }

  public void require(Role needed) {
    UUID organization = organizationId();
    beyondReading |= needed != Role.AUDITOR;
    if (!has(needed)) {
      throw Refusal.forbidden(
          "this needs the role %s in organization %s; the credential has %s"
              .formatted(needed, organization, role));
    }
  }

  public void requireAdmin() {
    require(Role.ADMIN);
  }

  /** Whether the request has asked for what an auditor may not do, granted or not. */
  public boolean wentBeyondReading() {
    return beyondReading;
  }

  public boolean holdsRefreshToken() {
    return credential != null && credential.kind() == Credential.Kind.REFRESH;
  }

  Credential credential() {
    if (credential == null) {
      throw new Refusal(ErrorCode.UNAUTHENTICATED, "this route needs a token");
    }
    return credential;
  }

  private Optional<Scope> scope() {
    return Optional.ofNullable(credential).map(Credential::scope);
  }
}
