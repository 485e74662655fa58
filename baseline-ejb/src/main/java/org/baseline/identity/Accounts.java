package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** Users' own accounts: making one, logging in to it and changing it. */
@ApplicationScoped
class Accounts {
  record Session(User user, Credentials.Issued tokens) {}

  @Inject UserRepository users;
  @Inject UserRoleRepository roles;
  @Inject CredentialRepository storedCredentials;
  @Inject WalletRepository wallets;
  @Inject UserInvitations invitations;
  @Inject Credentials credentials;
  @Inject Logins logins;
  @Inject Locks locks;
  @Inject Transactions transactions;
  @Inject Caller caller;

  @Transactional
  User signUp(Person person, String password, @Nullable String invitationToken) {
    // First, so that a stranger learns nothing of who has an account and costs no hash.
    if (invitationToken == null && Signup.configured() != Signup.OPEN) {
      throw Refusal.forbidden("sign-up on this node is by invitation: give an invitation_token");
    }
    Optional<UserInvitation> invitation =
        Optional.ofNullable(invitationToken)
            .map(token -> invitations.redeem(token, person.email()));
    locks.acquire("sign-up " + person.email());
    if (users.withEmail(person.email()).isPresent()) {
      throw Refusal.conflict(
          person.email() + " already has an account; to accept an invitation, log in with it");
    }
    User user = users.add(new User(person, Passwords.hash(password)));
    invitation.ifPresent(redeemed -> invitations.admit(user, redeemed));
    return user;
  }

  Session logIn(
      String email, String password, Credential.Kind kind, @Nullable String invitationToken) {
    User user = logins.check(email, password).orElseThrow(Accounts::wrongLogin);
    return transactions.inNewTransaction(
        () -> {
          storedCredentials.lock(user.id());
          if (!users.get(user.id()).passwordHash().equals(user.passwordHash())) {
            throw wrongLogin();
          }
          if (invitationToken != null) {
            invitations.admit(user, invitations.redeem(invitationToken, user.person().email()));
          }
          return new Session(user, credentials.logIn(user, kind));
        });
  }

  User own() {
    return users.get(caller.credential().scope().userId());
  }

  /** Changes the caller's names, and the password if a new one is given, which ends all logins. */
  void update(
      @Nullable String firstName,
      @Nullable String lastName,
      @Nullable String newPassword,
      @Nullable String currentPassword) {
    String hash = newPassword == null ? null : replacementHash(newPassword, currentPassword);
    transactions.inNewTransaction(
        () -> {
          credentials.requireCallerInForce();
          User user = own();
          user.rename(firstName, lastName);
          if (hash != null) {
            replacePassword(user, hash);
          }
        });
  }

  /** Whoever knew the old password may have logged in, or linked a wallet to come back by. */
  void replacePassword(User user, String hash) {
    storedCredentials.removeSessions(user.id());
    user.changePassword(hash);
    wallets.of(user.id()).forEach(wallets::remove);
  }

  /** An organization costs the node gas and storage, so a closed node leaves it to its admins. */
  void requireMayFoundOrganization() {
    if (caller.organization().isPresent()) {
      caller.requireAdmin();
    } else if (Signup.configured() != Signup.OPEN
        && roles.ofUser(own().id()).stream().noneMatch(held -> held.role() == Role.ADMIN)) {
      throw Refusal.forbidden("on this node only an admin of an organization can create another");
    }
  }

  private static Refusal wrongLogin() {
    return new Refusal(ErrorCode.UNAUTHENTICATED, "the email or the password is wrong");
  }

  private String replacementHash(String newPassword, @Nullable String currentPassword) {
    String field = "current_password";
    if (logins.check(own().person().email(), Refusal.required(field, currentPassword)).isEmpty()) {
      throw Refusal.invalid(field, field + " is wrong");
    }
    return Passwords.hash(newPassword);
  }
}
