package org.baseline.messaging.inbox;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.baseline.messaging.envelope.BadEnvelope;
import org.baseline.nats.Verdict;
import org.baseline.platform.Sha256;

/**
 * Leaves a doubtful envelope on the broker for about a minute and a half. It counts for itself,
 * since the broker's count also rises while our database is down.
 */
final class EnvelopeRetries {
  private static final int TRIES = 15;
  private static final long LONGEST_PAUSE_MILLIS = 10_000;

  private final Cache<String, AtomicInteger> tries =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(Duration.ofHours(1)).build();

  /** Throws {@link BadEnvelope} with the reason once it has run out. */
  Verdict spend(byte[] wire, String reason) {
    int spent = tries.get(Sha256.hex(wire), _ -> new AtomicInteger()).getAndIncrement();
    if (spent >= TRIES) {
      throw new BadEnvelope(reason);
    }
    return new Verdict.Again(Duration.ofMillis(Math.min(100L << spent, LONGEST_PAUSE_MILLIS)));
  }
}
