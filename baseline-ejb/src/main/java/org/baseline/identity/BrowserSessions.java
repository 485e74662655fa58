package org.baseline.identity;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Sign-ins of the console. A session is a user's refresh token, which the browser keeps where no
 * script can read it, and which yields access tokens that end with it.
 */
@ApplicationScoped
class BrowserSessions {
  private static final PageRequest ALL = new PageRequest(1, PageRequest.MAX_SIZE);

  /**
   * An access token for one of the user's organizations, or for the user alone if there is none.
   */
  record Access(User user, List<Organization> organizations, Credentials.Issued token) {}

  @Inject Accounts accounts;
  @Inject Organizations organizations;
  @Inject Credentials credentials;
  @Inject CredentialRepository storedCredentials;
  @Inject Authenticator authenticator;
  @Inject Transactions transactions;
  @Inject Caller caller;

  /** Returns the session's secret. */
  String open(String email, String password, @Nullable String invitationToken) {
    Accounts.Session login =
        accounts.logIn(email, password, Credential.Kind.REFRESH, invitationToken);
    return requireNonNull(login.tokens().refreshToken());
  }

  /** Empty if the session has ended. A preferred organization that is not the user's is ignored. */
  Optional<Access> resume(String secret, @Nullable UUID preferred) {
    if (!admits(secret)) {
      return Optional.empty();
    }
    return Optional.of(transactions.inNewTransaction(() -> access(preferred)));
  }

  void close(String secret) {
    if (admits(secret)) {
      transactions.inNewTransaction(
          () ->
              storedCredentials
                  .find(caller.credential().id())
                  .ifPresent(storedCredentials::remove));
    }
  }

  private Access access(@Nullable UUID preferred) {
    List<Organization> own = organizations.visibleTo(caller.credential().scope(), ALL).items();
    own.stream()
        .map(Organization::id)
        .filter(id -> id.equals(preferred))
        .findFirst()
        .or(() -> own.stream().map(Organization::id).findFirst())
        .ifPresent(authenticator::enter);
    return new Access(accounts.own(), own, credentials.exchange());
  }

  private boolean admits(String secret) {
    try {
      authenticator.admitToken(secret);
      return caller.holdsRefreshToken();
    } catch (Refusal refusal) {
      if (refusal.code() != ErrorCode.UNAUTHENTICATED) {
        throw refusal;
      }
      return false;
    }
  }
}
