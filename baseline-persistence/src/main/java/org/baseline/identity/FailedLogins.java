package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The run of wrong passwords for one email address. The longer it is, the longer the wait. */
@Entity
@Table(name = "failed_logins")
public class FailedLogins {
  private static final int FREE_ATTEMPTS = 5;
  private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
  private static final int MAX_DOUBLINGS = 5;

  @Id
  @Column(name = "email_hash")
  private String emailHash;

  private int failures;

  @Column(name = "last_failed_at")
  private Instant lastFailedAt;

  protected FailedLogins() {}

  FailedLogins(String emailHash, Instant first) {
    this.emailHash = emailHash;
    this.failures = 1;
    this.lastFailedAt = first;
  }

  void add(Instant at) {
    failures++;
    lastFailedAt = at;
  }

  /** How long the next attempt must still wait; empty if it need not. */
  Optional<Duration> waitAt(Instant now) {
    if (failures < FREE_ATTEMPTS) {
      return Optional.empty();
    }
    Duration wait =
        FIRST_WAIT.multipliedBy(1L << Math.min(failures - FREE_ATTEMPTS, MAX_DOUBLINGS));
    return Optional.of(Duration.between(now, lastFailedAt.plus(wait))).filter(Duration::isPositive);
  }
}
