package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.identity.Credential.Kind;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** A session is a refresh token with the access tokens that came of it, or one such token alone. */
@ApplicationScoped
@Transactional
class Sessions {
  @Inject Credentials credentials;
  @Inject CredentialRepository stored;
  @Inject UserRoleRepository roles;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  /** For the organization if one is named, for the user's only one if not, or else for the user. */
  Credentials.Issued begin(UUID userId, @Nullable UUID organizationId) {
    List<UserRole> candidates =
        roles.ofUser(userId).stream()
            .filter(held -> organizationId == null || held.organizationId().equals(organizationId))
            .toList();
    if (organizationId != null && candidates.isEmpty()) {
      throw Refusal.notFound("organization", organizationId);
    }
    if (candidates.size() != 1) {
      return begin(Scope.ofUser(userId), null);
    }
    UserRole held = candidates.getFirst();
    return begin(new Scope(userId, held.organizationId(), null, null), held.role());
  }

  private Credentials.Issued begin(Scope scope, @Nullable Role role) {
    var credential = new Credential(Kind.REFRESH, scope, null);
    // This puts the sign-in in the user's audit log.
    caller.admit(credential);
    return credentials.issue(credential, role);
  }

  Credentials.Issued refresh(String refreshToken) {
    authenticator.admitToken(refreshToken);
    if (!caller.holdsRefreshToken()) {
      throw new Refusal(ErrorCode.UNAUTHENTICATED, "this is not a refresh token");
    }
    return credentials.exchange();
  }

  /** An API key or a revocable token that the access token came of stays in force. */
  void end() {
    Credential access = sessionToken();
    access
        .parentId()
        .flatMap(stored::find)
        .filter(parent -> parent.kind() == Kind.REFRESH)
        .or(() -> stored.find(access.id()))
        .ifPresent(stored::remove);
  }

  void endAll() {
    Scope scope = sessionToken().scope();
    if (scope.ceiling() != null) {
      throw Refusal.forbidden("a token with a lesser role cannot end its user's other sessions");
    }
    stored.removeSessions(scope.userId());
  }

  private Credential sessionToken() {
    Credential presented = caller.credential();
    if (presented.kind() != Kind.ACCESS) {
      throw Refusal.forbidden("an API key or a revocable token is no session; revoke it instead");
    }
    return presented;
  }
}
