package org.baseline.identity;

import com.nimbusds.jwt.JWTClaimsSet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;

/**
 * Turns a presented credential into the request's {@link Caller}. The credential and its user's
 * role are read afresh each time, so a revocation or a change of role holds from the next request.
 */
@ApplicationScoped
public class Authenticator {
  @Inject TokenSigner signer;
  @Inject CredentialRepository credentials;
  @Inject UserRoleRepository roles;
  @Inject Instance<WorkgroupMembers> workgroups;
  @Inject Caller caller;
  @Inject Clock clock;

  public void admitToken(String token) {
    JWTClaimsSet claims =
        signer
            .verify(TokenSigner.Use.CREDENTIAL, token)
            .orElseThrow(() -> refused("the token is not one that this node issued"));
    Date expiry = claims.getExpirationTime();
    if (expiry != null && expiry.toInstant().isBefore(clock.instant())) {
      throw refused("the token expired at " + expiry.toInstant());
    }
    admit(
        credentials
            .withId(UUID.fromString(claims.getJWTID()))
            .orElseThrow(() -> refused("the token has been revoked")));
  }

  public void admitApiKey(String key) {
    admit(
        credentials
            .withSecretHash(Sha256.hex(key))
            .orElseThrow(() -> refused("the API key is unknown or has been revoked")));
  }

  /**
   * Lets the caller act for the organization that a request names. A user's token can do so for any
   * of the user's organizations; an organization's credential never leaves its own.
   */
  public void enter(UUID organizationId) {
    Scope scope = caller.credential().scope();
    if (scope.organizationId() != null && !organizationId.equals(scope.organizationId())) {
      throw Refusal.notFound("organization", organizationId);
    }
    Role role =
        roles
            .roleOf(organizationId, scope.userId())
            .orElseThrow(() -> Refusal.notFound("organization", organizationId));
    caller.actFor(organizationId, role.atMost(scope.ceiling()));
  }

  void enter(UUID organizationId, Role needed) {
    enter(organizationId);
    caller.require(needed);
  }

  /** Lets the caller act for its one organization that is in the workgroup. */
  public void enterWorkgroup(UUID workgroupId) {
    List<UUID> candidates =
        caller
            .organization()
            .map(Stream::of)
            .orElseGet(
                () ->
                    roles.ofUser(caller.credential().scope().userId()).stream()
                        .map(UserRole::organizationId))
            .filter(organizationId -> workgroups.get().includes(workgroupId, organizationId))
            .toList();
    switch (candidates.size()) {
      case 0 -> throw Refusal.notFound("workgroup", workgroupId);
      case 1 -> enter(candidates.getFirst());
      default ->
          throw Refusal.invalid(
              "organization_id",
              "organization_id is required: several of your organizations are in that workgroup");
    }
  }

  /** Lets a user who has one organization act for it. Any other caller stays as it is. */
  public void enterOnlyOrganization() {
    if (caller.organization().isEmpty()) {
      List<UserRole> held = roles.ofUser(caller.credential().scope().userId());
      if (held.size() == 1) {
        enter(held.getFirst().organizationId());
      }
    }
  }

  private void admit(CredentialRepository.WithRole found) {
    Scope scope = found.credential().scope();
    caller.admit(found.credential());
    UUID organizationId = scope.organizationId();
    if (organizationId != null) {
      Role role = found.role();
      if (role == null) {
        throw refused("the user has left the organization");
      }
      caller.actFor(organizationId, role.atMost(scope.ceiling()));
    }
  }

  private static Refusal refused(String reason) {
    return new Refusal(ErrorCode.UNAUTHENTICATED, reason);
  }
}
