package org.baseline.chain.anchoring;

import java.time.Duration;
import java.time.Instant;

/** Lets a few things happen at once, and after them one in each interval. For one thread. */
final class BurstLimiter {
  private final Duration interval;
  private final Duration credit;
  private Instant paidUpAt = Instant.EPOCH;

  BurstLimiter(int atOnce, Duration interval) {
    this.interval = interval;
    credit = interval.multipliedBy(atOnce - 1L);
  }

  boolean allows(Instant now) {
    return !paidUpAt.isAfter(now.plus(credit));
  }

  void count(Instant now) {
    paidUpAt = (paidUpAt.isAfter(now) ? paidUpAt : now).plus(interval);
  }
}
