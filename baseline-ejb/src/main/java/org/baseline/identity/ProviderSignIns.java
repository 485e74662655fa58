package org.baseline.identity;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.baseline.identity.SignInRefused.Reason;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.vault.Sealer;

/**
 * Signs users in through the OpenID Connect provider. The provider says who someone is; what they
 * may do is for this node's admins to say.
 */
@ApplicationScoped
class ProviderSignIns {
  static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(10);

  /** A working day, after which the provider is asked again. */
  private static final Duration SESSION = Duration.ofHours(12);

  private static final String PURPOSE = "provider sign-in/1";

  /**
   * A sign-in that has begun.
   *
   * @param ticket the sealed challenge, which the browser keeps, so any instance can finish it
   */
  record Departure(URI destination, String ticket) {}

  @Inject UserRepository users;
  @Inject ProviderLinks links;
  @Inject UserInvitations invitations;
  @Inject Credentials credentials;
  @Inject Accounts accounts;
  @Inject Sealer sealer;
  @Inject Locks locks;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private volatile Optional<OpenIdProvider> provider = Optional.empty();

  void configure(@Observes NodeStarting event) {
    provider = ProviderSettings.read().map(OpenIdProvider::new);
  }

  Optional<ProviderSettings> settings() {
    return provider.map(OpenIdProvider::settings);
  }

  ProviderSettings requireSettings() {
    return provider().settings();
  }

  Departure begin(String callbackPath) {
    var challenge =
        OpenIdProvider.Challenge.fresh(requireSettings().nodeUrl().resolve(callbackPath));
    byte[] sealed = sealer.seal(Json.MAPPER.writeValueAsBytes(challenge), PURPOSE);
    return new Departure(provider().authorization(challenge), HexFormat.of().formatHex(sealed));
  }

  /** Returns the secret of a browser's session. */
  String finish(String ticket, String state, String code) {
    // The state ties the answer to this browser, so nobody can be signed in as someone else.
    OpenIdProvider.Challenge challenge =
        open(ticket)
            .filter(ours -> ours.state().equals(state))
            .filter(ours -> ours.begun().plus(TIME_TO_SIGN_IN).isAfter(clock.instant()))
            .orElseThrow(
                () ->
                    new SignInRefused(
                        Reason.EXPIRED, "this browser did not begin it, or not lately"));
    if (code.isBlank()) {
      throw new SignInRefused(Reason.DENIED, "the provider gave no code");
    }
    OpenIdProvider.Identity identity = provider().redeem(code, challenge);
    return transactions.inNewTransaction(
        () -> {
          locks.acquire("sign-in " + identity.subject());
          UUID userId =
              links.userOf(identity.issuer(), identity.subject()).orElseGet(() -> link(identity));
          User user = users.get(userId);
          Person vouchedFor = identity.person();
          if (vouchedFor != null && vouchedFor.email().equals(user.person().email())) {
            invitations.acceptAllFor(user);
          }
          return requireNonNull(
              credentials.logIn(Credential.session(userId, SESSION)).refreshToken());
        });
  }

  private UUID link(OpenIdProvider.Identity identity) {
    Person person = identity.person();
    if (person == null) {
      throw new SignInRefused(Reason.NO_ACCOUNT, "the provider vouches for no email address");
    }
    locks.acquire("sign-up " + person.email());
    User user = users.withEmail(person.email()).orElseGet(() -> signUp(person));
    if (!links.add(identity.issuer(), identity.subject(), user.id())) {
      throw new SignInRefused(
          Reason.NO_ACCOUNT, "user " + user.id() + " is another subject at the provider");
    }
    // The node never checked that whoever chose the password owns the address.
    accounts.replacePassword(user, Passwords.DECOY);
    return user.id();
  }

  private User signUp(Person person) {
    if (Signup.configured() != Signup.OPEN && !invitations.anyIsFor(person.email())) {
      throw new SignInRefused(
          Reason.NO_ACCOUNT, "the address has neither an account nor an invitation");
    }
    return users.add(new User(person, Passwords.DECOY));
  }

  private Optional<OpenIdProvider.Challenge> open(String ticket) {
    return Optional.of(ticket)
        .filter(text -> text.length() % 2 == 0 && text.matches("[0-9a-f]{100,}"))
        .flatMap(text -> sealer.tryOpen(HexFormat.of().parseHex(text), PURPOSE))
        .map(json -> Json.MAPPER.readValue(json, OpenIdProvider.Challenge.class));
  }

  private OpenIdProvider provider() {
    return provider.orElseThrow(
        () -> new Refusal(ErrorCode.NOT_FOUND, "this node has no sign-in provider"));
  }
}
