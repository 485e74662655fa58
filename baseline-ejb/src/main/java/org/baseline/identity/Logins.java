package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;

/** Checks passwords, and slows down whoever guesses them on any instance. */
@ApplicationScoped
class Logins {
  private static final int AT_ONCE = 4;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  @Inject UserRepository users;
  @Inject FailedLoginsRepository failures;
  @Inject Locks locks;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** Each check holds a connection and 19 MiB, and anyone may ask for one. */
  private final Semaphore turns = new Semaphore(AT_ONCE, true);

  /** The user, if the password is theirs. A failure is recorded whatever the caller does next. */
  Optional<User> check(String email, String password) {
    awaitTurn();
    try {
      return transactions.inNewTransaction(() -> attempt(Person.canonical(email), password));
    } finally {
      turns.release();
    }
  }

  private Optional<User> attempt(String email, String password) {
    String emailHash = Sha256.hex(email);
    // Guesses that are sent together are still counted one by one.
    locks.acquire("login " + emailHash);
    Optional<FailedLogins> run = failures.find(emailHash);
    run.flatMap(failed -> failed.waitAt(clock.instant())).ifPresent(Logins::refuseFor);

    Optional<User> user = users.withEmail(email);
    if (Passwords.matches(password, user.map(User::passwordHash).orElse(Passwords.DECOY))) {
      run.ifPresent(failures::remove);
      return user;
    }
    run.ifPresentOrElse(
        failed -> failed.add(clock.instant()),
        () -> failures.add(new FailedLogins(emailHash, clock.instant())));
    return Optional.empty();
  }

  private static void refuseFor(Duration wait) {
    throw new Refusal(
        ErrorCode.TOO_MANY_REQUESTS,
        "too many failed logins; try again in " + (wait.toSeconds() + 1) + " seconds");
  }

  private void awaitTurn() {
    try {
      if (turns.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(ErrorCode.TOO_MANY_REQUESTS, "too many logins at once; try again shortly");
  }
}
