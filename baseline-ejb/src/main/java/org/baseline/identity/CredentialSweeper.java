package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;

/** Clears away expired tokens, and failed logins that are a day old. */
@ApplicationScoped
class CredentialSweeper {
  @Inject CredentialRepository credentials;
  @Inject FailedLoginsRepository failures;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  void start(@Observes NodeStarted event) {
    loops.schedule(
        "credential sweep", Duration.ofHours(1), () -> transactions.inNewTransaction(this::sweep));
  }

  private void sweep() {
    credentials.removeExpired();
    failures.removeBefore(clock.instant().minus(Duration.ofDays(1)));
  }
}
