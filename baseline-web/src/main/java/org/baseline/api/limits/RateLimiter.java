package org.baseline.api.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Holds each client to a steady rate with a burst, by the generic cell rate algorithm. */
final class RateLimiter {
  private static final Duration BURST = Duration.ofSeconds(5);
  private static final int MOST_CLIENTS = 100_000;

  private final long interval;

  /** For each client, the time at which all that it has been let do would be paid off. */
  private final Cache<Object, AtomicLong> paidOff =
      Caffeine.newBuilder().maximumSize(MOST_CLIENTS).executor(Runnable::run).build();

  RateLimiter(int perSecond) {
    this.interval = Duration.ofSeconds(1).toNanos() / perSecond;
  }

  /** A request that is refused costs nothing, so a client that slows down gets through again. */
  boolean admits(Object client, long nowNanos) {
    long latest = nowNanos + BURST.toNanos() - interval;
    long before =
        paidOff
            .get(client, _ -> new AtomicLong(nowNanos))
            .getAndUpdate(due -> due > latest ? due : Math.max(due, nowNanos) + interval);
    return before <= latest;
  }
}
